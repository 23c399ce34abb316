nerode_test(syntax_test
  SOURCES dialect_test.cc errors_test.cc gnu_test.cc limits_test.cc lookaround_test.cc
    operators_test.cc parse_test.cc pattern_test.cc re2_agreement_test.cc support.cc
  LIBRARIES PkgConfig::RE2)
