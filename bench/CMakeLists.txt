find_package(benchmark CONFIG REQUIRED)
find_package(CLI11 CONFIG REQUIRED)
find_package(tomlplusplus CONFIG REQUIRED)
pkg_check_modules(HYPERSCAN IMPORTED_TARGET libhs)

# Nerode's side of every model, for both programs.
add_library(nerode_searcher OBJECT engines/nerode.cc)
target_include_directories(nerode_searcher PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(nerode_searcher PUBLIC nerode::nerode absl::str_format absl::strings)

add_library(nerode_workloads STATIC definitions.cc grammar.cc text.cc)
target_include_directories(nerode_workloads PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(nerode_workloads
  PUBLIC absl::statusor
  PRIVATE absl::str_format absl::strings PkgConfig::RE2 tomlplusplus::tomlplusplus)

add_executable(nerode_bench
  comparison.cc confined.cc extremes.cc footprint.cc main.cc measure.cc scaling.cc services.cc
  engines/engines.cc engines/pcre2.cc engines/re2.cc)
target_compile_definitions(nerode_bench
  PRIVATE NERODE_WORKLOAD_DIR="${CMAKE_CURRENT_SOURCE_DIR}/workloads")
target_link_libraries(nerode_bench PRIVATE
  nerode_searcher nerode_workloads benchmark::benchmark CLI11::CLI11 PkgConfig::PCRE2 PkgConfig::RE2)
if(HYPERSCAN_FOUND)
  target_sources(nerode_bench PRIVATE engines/hyperscan.cc)
  target_compile_definitions(nerode_bench PRIVATE NERODE_HAVE_HYPERSCAN)
  target_link_libraries(nerode_bench PRIVATE PkgConfig::HYPERSCAN)
endif()

target_precompile_headers(nerode_bench PRIVATE ${NERODE_COMMON_HEADERS})

# The command line is slow to optimize, and nothing in it is timed.
set_source_files_properties(main.cc PROPERTIES COMPILE_OPTIONS -O0 SKIP_PRECOMPILE_HEADERS ON)

add_executable(nerode_rebar rebar_runner.cc)
target_compile_definitions(nerode_rebar PRIVATE NERODE_VERSION="${PROJECT_VERSION}")
target_link_libraries(nerode_rebar PRIVATE nerode_searcher)
