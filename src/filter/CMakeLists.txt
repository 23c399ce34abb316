target_sources(nerode PRIVATE
  factor_filter.cc factors.cc frequencies.cc heads.cc pair_fit.cc start_filter.cc
  string_scanner.cc)
