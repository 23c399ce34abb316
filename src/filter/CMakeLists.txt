target_sources(nerode PRIVATE
  dictionary.cc factor_filter.cc factors.cc fingerprint_fit.cc frequencies.cc heads.cc pair_fit.cc rule_formula.cc
  speller.cc start_filter.cc string_scanner.cc)
