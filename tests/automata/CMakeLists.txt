nerode_test(automata_test
  SOURCES formats_test.cc laws_test.cc lookaround_test.cc properties_test.cc scale_test.cc
    support.cc textbook_test.cc values_test.cc
  LIBRARIES absl::strings PkgConfig::RE2)
set_source_files_properties(support.cc PROPERTIES
  COMPILE_DEFINITIONS NERODE_EXAMPLES_DIR="${PROJECT_SOURCE_DIR}/docs/examples")
