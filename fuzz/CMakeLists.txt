# Each source file here is one target: NAME.cc gives fuzz_NAME. The fuzz preset links it with
# libFuzzer. Any other build links it with a program that replays corpus/NAME, as a test.
if(NERODE_BUILD_FUZZERS)
  add_library(fuzzing_main INTERFACE)
  target_link_options(fuzzing_main INTERFACE -fsanitize=fuzzer)
  # The tests share this build of the library, and tracing comparisons would make them crawl.
  foreach(target nerode nerode_jflap search_trials)
    target_compile_options(${target} PRIVATE
      -fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp,stack-depth)
  endforeach()
else()
  add_library(fuzzing_main OBJECT ${PROJECT_SOURCE_DIR}/tests/fuzz/replay.cc)
endif()

file(GLOB sources CONFIGURE_DEPENDS *.cc)
foreach(source ${sources})
  cmake_path(GET source STEM name)
  add_executable(fuzz_${name} ${source})
  target_include_directories(fuzz_${name} PRIVATE ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR}/tests)
  target_link_libraries(fuzz_${name} PRIVATE nerode_with_internals absl::strings fuzzing_main)
  if(NOT NERODE_BUILD_FUZZERS)
    add_test(NAME Corpus.${name} COMMAND fuzz_${name} ${CMAKE_CURRENT_SOURCE_DIR}/corpus/${name})
  endif()
endforeach()

target_link_libraries(fuzz_formats PRIVATE nerode_jflap)
target_link_libraries(fuzz_differential PRIVATE search_trials)
target_link_libraries(fuzz_search PRIVATE search_trials)
target_link_libraries(fuzz_lookaround PRIVATE search_trials)
target_link_libraries(fuzz_rules PRIVATE search_trials)
