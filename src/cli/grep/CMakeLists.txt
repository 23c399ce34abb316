target_sources(nerode_cli PRIVATE
  file_search.cc
  file_walk.cc
  grep.cc
  json_printer.cc
  line_buffer.cc
  line_finder.cc
  line_matcher.cc
  line_selector.cc
  ordered_output.cc
  pattern_traits.cc
  progress.cc
  search.cc
  text_printer.cc)
