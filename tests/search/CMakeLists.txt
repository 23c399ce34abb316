find_package(nlohmann_json CONFIG REQUIRED)

add_library(search_generator OBJECT generator.cc)
target_include_directories(search_generator PRIVATE ${PROJECT_SOURCE_DIR}/src ..)
target_link_libraries(search_generator PUBLIC nerode::nerode absl::strings)

nerode_test(search_test
  SOURCES api_test.cc conformance_test.cc fast_paths_test.cc placement_test.cc
    re2_agreement_test.cc sets_test.cc stream_test.cc
  LIBRARIES search_generator PkgConfig::RE2 nlohmann_json::nlohmann_json)

# A program of its own, as it replaces operator new.
nerode_test(resources_test SOURCES resources_test.cc LIBRARIES search_generator)
