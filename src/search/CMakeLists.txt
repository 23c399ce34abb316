target_sources(nerode PRIVATE
  driver.cc match_iteration.cc one_match.cc operations.cc shared_pattern.cc stage_runners.cc stream_search.cc
  thread_caches.cc)
