target_sources(nerode PRIVATE alphabet.cc reverse.cc thompson.cc)
