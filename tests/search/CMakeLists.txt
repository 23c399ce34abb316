find_package(nlohmann_json CONFIG REQUIRED)

# The fuzzers use this too.
add_library(search_trials STATIC
  calls_trial.cc generator.cc hot_paths.cc peer_trials.cc rules_trial.cc simulation_trial.cc)
target_include_directories(search_trials PRIVATE ${PROJECT_SOURCE_DIR}/src ..)
target_link_libraries(search_trials
  PUBLIC nerode_with_internals absl::strings PRIVATE PkgConfig::PCRE2 PkgConfig::RE2)

nerode_test(search_test
  SOURCES api_test.cc class_reader_test.cc conformance_test.cc direct_matcher_test.cc
    exhaustive_test.cc fast_paths_test.cc peers_test.cc short_texts_test.cc
    lifetimes_test.cc long_use_test.cc lookaround_test.cc placement_test.cc seams_test.cc
    outline_test.cc rule_set_test.cc sets_test.cc stream_test.cc tiny_thresholds_test.cc
  LIBRARIES search_trials nlohmann_json::nlohmann_json PkgConfig::RE2)

# A program of its own, as it replaces operator new.
nerode_test(resources_test SOURCES failing_memory.cc out_of_memory_test.cc resources_test.cc
  LIBRARIES search_trials)

# So is this, to keep the build for ThreadSanitizer short.
nerode_test(threads_test SOURCES threads_test.cc)

# A sanitizer has locks of its own, which a fork may leave held, and takes unloading for a leak.
if(NOT CMAKE_CXX_FLAGS MATCHES sanitize)
  add_library(test_plugin MODULE plugin.cc ${PROJECT_SOURCE_DIR}/src/base/per_thread.cc)
  target_include_directories(test_plugin PRIVATE ${PROJECT_SOURCE_DIR}/src)
  set_target_properties(test_plugin PROPERTIES CXX_VISIBILITY_PRESET hidden)
  # An exported symbol of a template could keep it loaded.
  target_link_options(test_plugin PRIVATE
    LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/plugin.map)
  nerode_test(process_test SOURCES process_test.cc LIBRARIES ${CMAKE_DL_LIBS})
  target_compile_definitions(process_test PRIVATE NERODE_TEST_PLUGIN="$<TARGET_FILE:test_plugin>")
  add_dependencies(process_test test_plugin)
endif()
