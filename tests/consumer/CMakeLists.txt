# A project of its own that uses Nerode. scripts/check-package builds it outside the checkout.
cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES CXX)

if(DEFINED NERODE_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(nerode GIT_REPOSITORY ${NERODE_GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(nerode)
else()
  find_package(nerode CONFIG REQUIRED ${COMPONENTS})
endif()

add_executable(consumer main.cc)
target_link_libraries(consumer PRIVATE nerode::nerode)
