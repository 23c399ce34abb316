target_sources(nerode PRIVATE subset.cc)
