target_sources(nerode PRIVATE chains.cc hopcroft.cc lazy_dfa.cc minimized.cc subset.cc tagged_dfa.cc)
