find_package(GTest CONFIG REQUIRED)
include(GoogleTest)

cmake_path(GET PROJECT_SOURCE_DIR PARENT_PATH checkout_parent)
set(NERODE_SHARED_DIR ${checkout_parent}/shared CACHE PATH
  "Outside test data; the tests that need it are skipped if it is missing")

# The shared library hides its internals, so the tests link an archive of the same objects.
if(BUILD_SHARED_LIBS)
  add_library(nerode_with_internals STATIC $<TARGET_OBJECTS:nerode>)
  target_include_directories(nerode_with_internals PUBLIC ${PROJECT_SOURCE_DIR}/include)
  get_target_property(dependencies nerode LINK_LIBRARIES)
  target_link_libraries(nerode_with_internals PUBLIC ${dependencies})
  set_target_properties(nerode_with_internals PROPERTIES LINKER_LANGUAGE CXX)
else()
  add_library(nerode_with_internals ALIAS nerode)
endif()

# nerode_test(NAME SOURCES file... [LIBRARIES target...]) adds one test program, which may use the
# library's internal headers and the string macro NERODE_SHARED_DIR.
function(nerode_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(${name} ${arg_SOURCES})
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR}/tests)
  target_compile_definitions(${name} PRIVATE NERODE_SHARED_DIR="${NERODE_SHARED_DIR}")
  target_link_libraries(${name} PRIVATE nerode_with_internals GTest::gmock_main ${arg_LIBRARIES})
  list(LENGTH arg_SOURCES source_count)
  if(source_count GREATER 2)
    target_precompile_headers(${name} PRIVATE ${NERODE_COMMON_HEADERS} <gmock/gmock.h>)
  endif()
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST)
endfunction()

# nerode_c_program(TARGET) makes a program strict C99, and links it with the C API. It links as C++
# does, since only the flags for C++ name a sanitizer's run-time library.
function(nerode_c_program target)
  target_link_libraries(${target} PRIVATE nerode::c)
  target_compile_options(${target} PRIVATE
    "$<$<COMPILE_LANG_AND_ID:C,GNU,Clang>:-pedantic;-Wstrict-prototypes>")
  set_target_properties(${target} PROPERTIES
    C_STANDARD 99 C_EXTENSIONS OFF LINKER_LANGUAGE CXX UNITY_BUILD OFF)
endfunction()

if(NERODE_BUILD_C)
  enable_language(C)
  add_subdirectory(c)
endif()
add_subdirectory(unicode)
add_subdirectory(syntax)
add_subdirectory(dfa)
add_subdirectory(automata)
add_subdirectory(scan)
add_subdirectory(search)
add_subdirectory(cli)
add_subdirectory(dialects)
add_subdirectory(bench)
add_subdirectory(re2)
add_subdirectory(docs)
if(NERODE_BUILD_PYTHON)
  add_subdirectory(python)
endif()

add_test(NAME Examples.PrintWhatTheyFind
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/examples_test.sh $<TARGET_FILE_DIR:lexer>)
add_test(NAME Lint.FailsOnAnIncludeThatPointsUp
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check_includes_test.sh
    ${PROJECT_SOURCE_DIR}/scripts/check_includes.py)
