target_sources(nerode PRIVATE
  byte_view.cc compiled_pattern.cc facts.cc fixed_groups.cc parse_and_resolve.cc)
