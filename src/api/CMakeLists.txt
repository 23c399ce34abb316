target_sources(nerode PRIVATE
  explain.cc inspect_nfa.cc match_range.cc outline.cc regex.cc replace.cc required_strings.cc
  rule_set.cc stream.cc to_regex.cc transcode.cc)
