nerode_test(bench_test SOURCES definitions_test.cc LIBRARIES nerode_workloads)

add_test(NAME Bench.BuiltInSuitesGiveTheRightCounts COMMAND nerode_bench --check --avx2)
add_test(NAME Bench.CuratedRowsGiveTheRightCounts
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/curated_test.sh $<TARGET_FILE:nerode_bench>
          ${NERODE_SHARED_DIR}/rebar)
set_tests_properties(Bench.CuratedRowsGiveTheRightCounts PROPERTIES SKIP_RETURN_CODE 77)
add_test(NAME Bench.ProgramsReportCountsAndErrors
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/programs_test.sh $<TARGET_FILE:nerode_bench>
          $<TARGET_FILE:nerode_rebar>)

find_file(NERODE_WORD_LIST american-english PATHS /usr/share/dict DOC "The words of wamerican")
add_test(NAME Bench.ExtremePatternsNeedLittleStackAndMemory
  COMMAND nerode_bench --check --limits ${NERODE_WORD_LIST} --filter ^limits/)
if(NOT NERODE_WORD_LIST)
  set_tests_properties(Bench.ExtremePatternsNeedLittleStackAndMemory PROPERTIES DISABLED ON)
endif()
