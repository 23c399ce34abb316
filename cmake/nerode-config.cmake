# Read by find_package(nerode CONFIG). Defines the target nerode::nerode.

include(CMakeFindDependencyMacro)
find_dependency(absl CONFIG)
find_dependency(Threads)

include("${CMAKE_CURRENT_LIST_DIR}/nerode-targets.cmake")
