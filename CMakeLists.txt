cmake_minimum_required(VERSION 3.25)
project(nerode VERSION 0.1.0 LANGUAGES CXX
  DESCRIPTION "A fast regular-expression engine and an automata toolkit")

# A project that adds Nerode as a subdirectory gets the library alone, and keeps its own flags.
option(NERODE_BUILD_PROGRAM "Build the nerode program" ${PROJECT_IS_TOP_LEVEL})
option(NERODE_BUILD_C "Build the shared library of the C API" ${PROJECT_IS_TOP_LEVEL})
option(NERODE_BUILD_PYTHON "Build the Python extension; pip sets this" OFF)
option(NERODE_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})
if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_TESTING "Build the tests and the benchmark" ON)
  option(NERODE_BUILD_FUZZERS "Link the fuzz targets with libFuzzer; see the fuzz preset" OFF)
  option(NERODE_STATIC_RUNTIME "Link Abseil and libstdc++ into a static Release program" ON)
  set(CMAKE_CXX_STANDARD 20)
  set(CMAKE_CXX_EXTENSIONS OFF)
  set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
  endif()
  if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    # Designated initializers leave out fields on purpose.
    add_compile_options(-Wall -Wextra -Wno-missing-field-initializers)
  endif()
endif()

if(NOT TARGET absl::strings)
  find_package(absl CONFIG REQUIRED)
endif()
if(NOT TARGET hwy::hwy)
  find_package(hwy CONFIG REQUIRED)
endif()

find_package(Threads REQUIRED)

if(NERODE_BUILD_C)
  include(cmake/check_abseil_pic.cmake)
endif()

# These are precompiled: reading them takes most of the time that a file takes to compile.
set(NERODE_COMMON_HEADERS <algorithm> <map> <memory> <optional> <span> <string> <vector>
  <unordered_map> <absl/hash/hash.h> <absl/functional/function_ref.h> <absl/status/statusor.h>
  <absl/strings/str_cat.h> <absl/strings/str_format.h>)

add_subdirectory(src)

if(NERODE_INSTALL)
  include(cmake/install.cmake)
  if(PROJECT_IS_TOP_LEVEL)
    include(cmake/deb.cmake)
  endif()
endif()

if(PROJECT_IS_TOP_LEVEL AND (BUILD_TESTING OR NERODE_BUILD_FUZZERS))
  if(NOT NERODE_BUILD_PROGRAM)
    message(FATAL_ERROR "The tests run the program: add -DBUILD_TESTING=OFF to build without it.")
  endif()
  enable_testing()
  find_package(PkgConfig REQUIRED)
  pkg_check_modules(RE2 REQUIRED IMPORTED_TARGET re2)
  pkg_check_modules(PCRE2 REQUIRED IMPORTED_TARGET libpcre2-8)
  add_subdirectory(bench)
  add_subdirectory(examples)
  add_subdirectory(tests)
  add_subdirectory(fuzz)
endif()
