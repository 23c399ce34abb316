cmake_minimum_required(VERSION 3.25)
project(nerode VERSION 0.1.0 LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
find_package(absl CONFIG REQUIRED)
find_package(hwy CONFIG REQUIRED)

add_subdirectory(src)

include(CTest)
if(BUILD_TESTING)
  add_subdirectory(tests)
endif()
