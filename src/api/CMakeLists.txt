target_sources(nerode PRIVATE
  explain.cc match_range.cc outline.cc regex.cc replace.cc rule_set.cc stream.cc to_regex.cc)
