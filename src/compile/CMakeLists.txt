target_sources(nerode PRIVATE
  parse_and_resolve.cc)
