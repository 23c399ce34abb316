# The tests are C99, and see the shared library as its users do. scripts/check-c-package builds the
# same sources against the installed one.
add_executable(c_test
  check.c compile_test.c language_test.c main.c plain_test.c rules_test.c search_test.c shortage.cc
  stream_test.c)
nerode_c_program(c_test)
target_link_libraries(c_test PRIVATE Threads::Threads)

add_test(NAME C.AnswersAreRight COMMAND c_test)
add_test(NAME C.EachAllocationMayFail COMMAND c_test --short-of-memory)
if(CMAKE_EXECUTABLE_FORMAT STREQUAL ELF)
  add_test(NAME C.OnlyTheHeaderIsExported
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/exports_test.sh ${CMAKE_NM} $<TARGET_FILE:nerode_c>
      ${PROJECT_SOURCE_DIR}/include/nerode/nerode.h)
endif()

# It replaces malloc, as a sanitizer does.
if(NERODE_HAVE_GLIBC AND NOT CMAKE_CXX_FLAGS MATCHES sanitize)
  add_executable(loaded_test loaded_test.c)
  target_include_directories(loaded_test PRIVATE ${PROJECT_SOURCE_DIR}/include)
  target_link_libraries(loaded_test PRIVATE ${CMAKE_DL_LIBS})
  set_target_properties(loaded_test PROPERTIES C_STANDARD 99 UNITY_BUILD OFF)
  add_dependencies(loaded_test nerode_c)
  add_test(NAME C.SurvivesWithoutMallocOnceLoaded COMMAND loaded_test $<TARGET_FILE:nerode_c>)
endif()
