find_package(benchmark CONFIG REQUIRED)
find_package(CLI11 CONFIG REQUIRED)
find_package(tomlplusplus CONFIG REQUIRED)
pkg_check_modules(HYPERSCAN IMPORTED_TARGET libhs)
set(NERODE_PEERS_DIR ${PROJECT_SOURCE_DIR}/build/peers CACHE PATH
  "Where the benchmark looks for the modules of install_peers.sh, unless NERODE_PEERS is set")

# Debian's re2.pc gives the version as 0.0.0.
execute_process(COMMAND dpkg-query --show --showformat=\${source:Upstream-Version} libre2-dev
  OUTPUT_VARIABLE re2_release ERROR_QUIET)
if(NOT RE2_VERSION VERSION_EQUAL 0 OR NOT re2_release)
  set(re2_release ${RE2_VERSION})
endif()

# Nerode's side of every model, for both programs.
add_library(nerode_searcher OBJECT engines/nerode.cc)
target_include_directories(nerode_searcher PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(nerode_searcher PUBLIC nerode::nerode absl::str_format absl::strings)

add_library(nerode_workloads STATIC corpus.cc definitions.cc grammar.cc text.cc)
target_include_directories(nerode_workloads PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(nerode_workloads
  PUBLIC NERODE_WORKLOAD_DIR="${CMAKE_CURRENT_SOURCE_DIR}/workloads")
target_link_libraries(nerode_workloads
  PUBLIC absl::statusor
  PRIVATE absl::str_format absl::strings PkgConfig::RE2 tomlplusplus::tomlplusplus)

# The peers, and the running of an engine under limits.
add_library(nerode_engines STATIC
  confined.cc engines/engines.cc engines/pcre2.cc engines/re2.cc modules/loader.cc)
target_include_directories(nerode_engines PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_compile_definitions(nerode_engines PRIVATE
  NERODE_PEERS_DIR="${NERODE_PEERS_DIR}" NERODE_VERSION="${PROJECT_VERSION}"
  NERODE_RE2_VERSION="${re2_release}" NERODE_PCRE2_VERSION="${PCRE2_VERSION}")
target_link_libraries(nerode_engines
  PUBLIC nerode_searcher PkgConfig::RE2
  PRIVATE PkgConfig::PCRE2 ${CMAKE_DL_LIBS})
if(HYPERSCAN_FOUND)
  target_sources(nerode_engines PRIVATE engines/hyperscan.cc)
  target_compile_definitions(nerode_engines PRIVATE NERODE_HYPERSCAN_VERSION="${HYPERSCAN_VERSION}")
  target_link_libraries(nerode_engines PRIVATE PkgConfig::HYPERSCAN)
endif()
if(BUILD_SHARED_LIBS)
  # The shared library hides the function that chooses the vector instructions.
  target_sources(nerode_engines PRIVATE ${PROJECT_SOURCE_DIR}/src/scan/dispatch.cc)
endif()

add_executable(nerode_bench
  adaptation.cc comparison.cc extremes.cc footprint.cc main.cc measure.cc recast.cc rule_memory.cc rule_sets.cc
  scaling.cc services.cc)
target_link_libraries(nerode_bench PRIVATE
  nerode_engines nerode_workloads benchmark::benchmark CLI11::CLI11)

target_precompile_headers(nerode_bench PRIVATE ${NERODE_COMMON_HEADERS})

add_library(nerode_cliff_finder STATIC cliffs/families.cc cliffs/sprint.cc cliffs/survey.cc)
target_link_libraries(nerode_cliff_finder PUBLIC nerode_engines nerode_workloads)
add_executable(nerode_cliffs cliffs/main.cc)
target_link_libraries(nerode_cliffs PRIVATE nerode_cliff_finder CLI11::CLI11)

# A command line is slow to optimize, and nothing in it is timed.
set_source_files_properties(main.cc cliffs/main.cc
  PROPERTIES COMPILE_OPTIONS -O0 SKIP_PRECOMPILE_HEADERS ON)

add_executable(nerode_rebar rebar_runner.cc)
target_compile_definitions(nerode_rebar PRIVATE NERODE_VERSION="${PROJECT_VERSION}")
target_link_libraries(nerode_rebar PRIVATE nerode_searcher)
