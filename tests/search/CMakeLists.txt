find_package(nlohmann_json CONFIG REQUIRED)

# The fuzzers use this too.
add_library(search_trials STATIC generator.cc peer_trials.cc simulation_trial.cc)
target_include_directories(search_trials PRIVATE ${PROJECT_SOURCE_DIR}/src ..)
target_link_libraries(search_trials
  PUBLIC nerode::nerode absl::strings PRIVATE PkgConfig::PCRE2 PkgConfig::RE2)

nerode_test(search_test
  SOURCES api_test.cc conformance_test.cc exhaustive_test.cc fast_paths_test.cc peers_test.cc
    placement_test.cc sets_test.cc stream_test.cc
  LIBRARIES search_trials nlohmann_json::nlohmann_json)

# A program of its own, as it replaces operator new.
nerode_test(resources_test SOURCES resources_test.cc LIBRARIES search_trials)

# So is this, to keep the build for ThreadSanitizer short.
nerode_test(threads_test SOURCES threads_test.cc)
