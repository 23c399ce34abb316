target_sources(nerode PRIVATE expr.cc)
