add_executable(client_on_re2 client.cc)
target_link_libraries(client_on_re2 PRIVATE PkgConfig::RE2)

add_executable(client_on_nerode client.cc)
target_compile_definitions(client_on_nerode PRIVATE CLIENT_USES_NERODE)
target_link_libraries(client_on_nerode PRIVATE nerode::nerode)

# The linter would take an included source for a header, and object to its using-declarations.
set_source_files_properties(client.cc PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

nerode_test(re2_test SOURCES generated_test.cc re2_test.cc
  LIBRARIES run_program absl::strings PkgConfig::RE2)
add_dependencies(re2_test client_on_re2 client_on_nerode)
target_compile_definitions(re2_test PRIVATE
  CLIENT_ON_RE2="$<TARGET_FILE:client_on_re2>"
  CLIENT_ON_NERODE="$<TARGET_FILE:client_on_nerode>")

# It replaces operator new, so it is a program of its own.
nerode_test(re2_memory_test SOURCES memory_test.cc)
