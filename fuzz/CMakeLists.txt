# Each source file here is one target: NAME.cc gives fuzz_NAME. The fuzz preset links it with
# libFuzzer. Any other build links it with a program that replays corpus/NAME, as a test.
if(NERODE_BUILD_FUZZERS)
  add_library(fuzzing_main INTERFACE)
  target_link_options(fuzzing_main INTERFACE -fsanitize=fuzzer)
else()
  add_library(fuzzing_main OBJECT ${PROJECT_SOURCE_DIR}/tests/fuzz/replay.cc)
endif()

file(GLOB sources CONFIGURE_DEPENDS *.cc)
foreach(source ${sources})
  cmake_path(GET source STEM name)
  add_executable(fuzz_${name} ${source})
  target_include_directories(fuzz_${name} PRIVATE ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR}/tests)
  target_link_libraries(fuzz_${name} PRIVATE nerode::nerode fuzzing_main)
  if(NOT NERODE_BUILD_FUZZERS)
    add_test(NAME Corpus.${name} COMMAND fuzz_${name} ${CMAKE_CURRENT_SOURCE_DIR}/corpus/${name})
  endif()
endforeach()

# A target that needs more gets it below, from target_sources and target_link_libraries.
