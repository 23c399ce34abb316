nerode_test(syntax_test
  SOURCES errors_test.cc limits_test.cc operators_test.cc parse_test.cc pattern_test.cc
    re2_agreement_test.cc support.cc
  LIBRARIES PkgConfig::RE2)
