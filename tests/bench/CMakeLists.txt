nerode_test(bench_test SOURCES cliffs_test.cc definitions_test.cc LIBRARIES nerode_cliff_finder)

add_test(NAME Bench.BuiltInSuitesGiveTheRightCounts COMMAND nerode_bench --check --avx2)
add_test(NAME Bench.CuratedRowsGiveTheRightCounts
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/curated_test.sh $<TARGET_FILE:nerode_bench>
          ${NERODE_SHARED_DIR}/rebar)
set_tests_properties(Bench.CuratedRowsGiveTheRightCounts PROPERTIES SKIP_RETURN_CODE 77)
add_test(NAME Bench.ProgramsReportCountsAndErrors
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/programs_test.sh $<TARGET_FILE:nerode_bench>
          $<TARGET_FILE:nerode_rebar> $<TARGET_FILE:nerode_cliffs>)

# PCRE2 as a module, to stand for a peer and for a baseline.
add_library(pcre2_module MODULE
  ${PROJECT_SOURCE_DIR}/bench/modules/exports.cc ${PROJECT_SOURCE_DIR}/bench/engines/pcre2.cc)
target_include_directories(pcre2_module
  PRIVATE ${PROJECT_SOURCE_DIR}/bench ${PROJECT_SOURCE_DIR}/include)
target_compile_definitions(pcre2_module
  PRIVATE NERODE_MODULE_COMPILE=CompilePcre2 NERODE_MODULE_VERSION="in-a-module")
target_link_libraries(pcre2_module PRIVATE absl::statusor PkgConfig::PCRE2)
set_target_properties(pcre2_module PROPERTIES CXX_VISIBILITY_PRESET hidden)
# A module with libraries of its own cannot reach a sanitizer's, which is in the program.
if(CMAKE_CXX_FLAGS MATCHES -fsanitize)
  target_compile_options(pcre2_module PRIVATE -fno-sanitize=all)
endif()
add_test(NAME Bench.JobsRunOnPeersAndModules
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/jobs_test.sh $<TARGET_FILE:nerode_bench>
          $<TARGET_FILE:pcre2_module>)

find_file(NERODE_WORD_LIST american-english PATHS /usr/share/dict DOC "The words of wamerican")
add_test(NAME Bench.ExtremePatternsNeedLittleStackAndMemory
  COMMAND nerode_bench --check --limits ${NERODE_WORD_LIST} --filter ^limits/)
if(NOT NERODE_WORD_LIST)
  set_tests_properties(Bench.ExtremePatternsNeedLittleStackAndMemory PROPERTIES DISABLED ON)
endif()
