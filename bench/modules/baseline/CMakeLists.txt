# Builds the library in the folder REVISION_DIR into a module, with this tree's searchers.
cmake_minimum_required(VERSION 3.25)
project(nerode_baseline LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

# With these, the module's code calls its functions and reads its thread-local data as directly
# as the library that is linked into the benchmark does.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
add_compile_options(-fno-semantic-interposition -ftls-model=initial-exec)

find_package(absl CONFIG REQUIRED)
add_subdirectory(${REVISION_DIR} nerode)

set(bench ${CMAKE_CURRENT_SOURCE_DIR}/../..)
add_library(baseline MODULE ../exports.cc ${bench}/engines/nerode.cc)
target_include_directories(baseline PRIVATE ${bench})
target_compile_definitions(baseline
  PRIVATE NERODE_MODULE_COMPILE=CompileNerode NERODE_MODULE_VERSION="${REVISION}")
target_link_libraries(baseline PRIVATE nerode::nerode)
target_link_options(baseline PRIVATE LINKER:-Bsymbolic LINKER:--no-undefined)
