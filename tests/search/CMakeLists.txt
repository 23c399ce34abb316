find_package(nlohmann_json CONFIG REQUIRED)

nerode_test(search_test
  SOURCES conformance_test.cc fast_paths_test.cc generator.cc re2_agreement_test.cc
  LIBRARIES PkgConfig::RE2 absl::strings hwy::hwy nlohmann_json::nlohmann_json)
