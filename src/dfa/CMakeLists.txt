target_sources(nerode PRIVATE hopcroft.cc subset.cc)
