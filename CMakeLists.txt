cmake_minimum_required(VERSION 3.25)
project(nerode VERSION 0.1.0 LANGUAGES CXX
  DESCRIPTION "A fast regular-expression engine and an automata toolkit")

# A project that adds Nerode as a subdirectory keeps its own build type, flags and tests.
if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_TESTING "Build the tests" ON)
  set(CMAKE_CXX_STANDARD 20)
  set(CMAKE_CXX_EXTENSIONS OFF)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
  endif()
  if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    # Designated initializers leave out fields on purpose.
    add_compile_options(-Wall -Wextra -Wno-missing-field-initializers)
  endif()
endif()

find_package(absl CONFIG REQUIRED)
find_package(hwy CONFIG REQUIRED)

add_subdirectory(src)

if(PROJECT_IS_TOP_LEVEL AND BUILD_TESTING)
  enable_testing()
  find_package(PkgConfig REQUIRED)
  pkg_check_modules(RE2 REQUIRED IMPORTED_TARGET re2)
  add_subdirectory(tests)
  add_subdirectory(bench EXCLUDE_FROM_ALL)
endif()
