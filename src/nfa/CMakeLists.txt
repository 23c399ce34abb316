target_sources(nerode PRIVATE
  alphabet.cc column_step.cc ranked_nfa.cc reverse.cc thompson.cc)
