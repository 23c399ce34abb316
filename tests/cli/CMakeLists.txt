nerode_test(cli_test SOURCES
  command_line_test.cc
  run_program.cc
  toolkit_test.cc)
add_dependencies(cli_test nerode_cli)
set_source_files_properties(run_program.cc PROPERTIES
  COMPILE_DEFINITIONS NERODE_PROGRAM="$<TARGET_FILE:nerode_cli>")
