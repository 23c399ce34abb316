target_sources(nerode PRIVATE char_set.cc)
