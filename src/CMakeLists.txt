add_library(nerode)
add_library(nerode::nerode ALIAS nerode)
target_compile_features(nerode PUBLIC cxx_std_20)
target_include_directories(nerode
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(nerode
  PUBLIC absl::function_ref absl::inlined_vector absl::span absl::status absl::statusor
  PRIVATE absl::cord absl::hash absl::strings Threads::Threads)

# GCC would pair up scalars of the DFA loops in vector registers, which slows every step.
target_compile_options(nerode PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-tree-slp-vectorize>)

# Skylake and its kin decode a jump afresh each time if it crosses a boundary of 32 bytes.
include(CheckCXXCompilerFlag)
set(align_jumps -mbranches-within-32B-boundaries)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  set(align_jumps -Wa,${align_jumps})
endif()
check_cxx_compiler_flag(${align_jumps} NERODE_CAN_ALIGN_JUMPS)
if(NERODE_CAN_ALIGN_JUMPS)
  target_compile_options(nerode PRIVATE ${align_jumps})
endif()

target_precompile_headers(nerode PRIVATE ${NERODE_COMMON_HEADERS})

if(BUILD_SHARED_LIBS OR CMAKE_POSITION_INDEPENDENT_CODE OR NERODE_BUILD_C OR NERODE_BUILD_PYTHON)
  include(${PROJECT_SOURCE_DIR}/cmake/position_independent.cmake)
endif()
if(BUILD_SHARED_LIBS)
  include(${PROJECT_SOURCE_DIR}/cmake/shared.cmake)
endif()

add_subdirectory(base)
add_subdirectory(unicode)
add_subdirectory(syntax)
add_subdirectory(nfa)
add_subdirectory(dfa)
add_subdirectory(scan)
add_subdirectory(compile)
add_subdirectory(engine)
add_subdirectory(filter)
add_subdirectory(plan)
add_subdirectory(search)
add_subdirectory(automata)
add_subdirectory(api)
add_subdirectory(re2)
if(NERODE_BUILD_C)
  add_subdirectory(c)
endif()
if(NERODE_BUILD_PROGRAM)
  add_subdirectory(cli)
endif()
if(NERODE_BUILD_PYTHON)
  add_subdirectory(python)
endif()
