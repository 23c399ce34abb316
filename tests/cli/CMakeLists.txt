add_library(run_program STATIC run_program.cc)
target_include_directories(run_program PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_compile_definitions(run_program PRIVATE NERODE_PROGRAM="$<TARGET_FILE:nerode_cli>")
target_link_libraries(run_program PRIVATE GTest::gtest)

nerode_test(cli_test
  SOURCES command_line_test.cc grep_parity_test.cc grep_test.cc scan_test.cc toolkit_test.cc
  LIBRARIES run_program absl::strings)
add_dependencies(cli_test nerode_cli)
target_sources(cli_test PRIVATE grep_habits_test.cc grep_options_test.cc grep_walk_test.cc)

nerode_test(notation_test SOURCES course_notation_test.cc exchange_test.cc LIBRARIES run_program)
target_compile_definitions(notation_test PRIVATE NERODE_CLI_TESTS_DIR="${CMAKE_CURRENT_SOURCE_DIR}")
add_dependencies(notation_test nerode_cli)
