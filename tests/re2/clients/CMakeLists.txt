# The clients as a project of their own, which scripts/check-re2 builds outside the checkout.
cmake_minimum_required(VERSION 3.25)
project(re2_clients LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 17)
find_package(nerode CONFIG REQUIRED)

add_library(shared_parts OBJECT calls.cc filters.cc)
target_link_libraries(shared_parts PUBLIC nerode::re2)

add_executable(debian debian.cc)
target_link_libraries(debian PRIVATE shared_parts)

add_executable(current current.cc)
target_link_libraries(current PRIVATE shared_parts absl::hash)
