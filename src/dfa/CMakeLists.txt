target_sources(nerode PRIVATE hopcroft.cc lazy_dfa.cc minimized.cc subset.cc tagged_dfa.cc)
