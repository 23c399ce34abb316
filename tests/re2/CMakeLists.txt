# re2_client(NAME MAIN LIBRARY) builds a program of clients/ as C++17.
function(re2_client name main library)
  add_executable(${name} clients/${main} clients/calls.cc clients/filters.cc)
  target_link_libraries(${name} PRIVATE ${library})
  set_target_properties(${name} PROPERTIES CXX_STANDARD 17 UNITY_BUILD OFF)
endfunction()

re2_client(debian_client_on_re2 debian.cc PkgConfig::RE2)
re2_client(debian_client_on_nerode debian.cc nerode::re2)
# scripts/check-re2 compares what this one prints with the current RE2, which Debian lacks.
re2_client(current_client_on_nerode current.cc "nerode::re2;absl::hash")

# re2_side(NAME FUNCTION LIBRARY) builds one_side.cc, and keeps the library's headers to itself.
function(re2_side name function library)
  add_library(${name} STATIC one_side.cc)
  target_compile_definitions(${name} PRIVATE SIDE=${function})
  target_compile_options(${name} PRIVATE -O0)
  target_link_libraries(${name} PRIVATE ${library})
  set_target_properties(${name} PROPERTIES UNITY_BUILD OFF)
endfunction()

re2_side(side_on_re2 GroupByRe2 PkgConfig::RE2)
re2_side(side_on_nerode GroupByNerode nerode::re2)

nerode_test(re2_test SOURCES filtered_test.cc generated_test.cc inspect_test.cc re2_test.cc
  LIBRARIES run_program search_trials side_on_re2 side_on_nerode absl::str_format absl::strings
    PkgConfig::RE2)
add_dependencies(re2_test debian_client_on_re2 debian_client_on_nerode)
target_compile_definitions(re2_test PRIVATE
  CLIENT_ON_RE2="$<TARGET_FILE:debian_client_on_re2>"
  CLIENT_ON_NERODE="$<TARGET_FILE:debian_client_on_nerode>")

# It replaces operator new, so it is a program of its own.
nerode_test(re2_memory_test SOURCES memory_test.cc)
