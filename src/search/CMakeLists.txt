target_sources(nerode PRIVATE
  dfa_stream.cc driver.cc match_iteration.cc one_match.cc operations.cc shared_pattern.cc
  stage_runners.cc stream_search.cc sweep_stream.cc thread_caches.cc)
