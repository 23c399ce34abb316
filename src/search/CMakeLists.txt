target_sources(nerode PRIVATE
  dfa_stream.cc driver.cc match_iteration.cc match_queue.cc one_match.cc one_rule.cc operations.cc
  pattern_stream.cc retrace.cc rule_caches.cc rule_iteration.cc rule_operations.cc rule_race.cc
  rule_scan.cc rule_stream.cc shared_pattern.cc stage_runners.cc stream_search.cc sweep_stream.cc
  thread_caches.cc)
