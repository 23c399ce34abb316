find_package(GTest CONFIG REQUIRED)
include(GoogleTest)

# nerode_test(NAME SOURCES file... [LIBRARIES target...]) adds one test program, which may use the
# library's internal headers.
function(nerode_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(${name} ${arg_SOURCES})
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR}/tests)
  target_link_libraries(${name} PRIVATE nerode::nerode GTest::gmock_main ${arg_LIBRARIES})
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST)
endfunction()

add_subdirectory(dfa)
