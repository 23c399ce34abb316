target_sources(nerode PRIVATE
  backward_scan.cc capture_builder.cc explain.cc facts.cc filtered_search.cc finder.cc fixed_groups.cc
  group_scan.cc iteration.cc matcher.cc program.cc quick_answer.cc regex.cc replace.cc simulation.cc stream.cc
  stream_search.cc to_regex.cc track.cc unfiltered_search.cc workspace.cc
  plan/byte_view.cc plan/factor_filter.cc plan/factors.cc plan/frequencies.cc plan/heads.cc
  plan/pair_fit.cc plan/plan.cc plan/start_filter.cc plan/string_scanner.cc
  sets/set_search.cc sets/split_patterns.cc)
