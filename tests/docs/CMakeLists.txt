file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/docs/*.md)

add_custom_command(OUTPUT examples_test.cc
  COMMAND awk -f ${CMAKE_CURRENT_SOURCE_DIR}/extract_cpp.awk ${pages} > examples_test.cc
  DEPENDS extract_cpp.awk ${pages})
nerode_test(docs_test SOURCES ${CMAKE_CURRENT_BINARY_DIR}/examples_test.cc)

add_test(NAME Docs.CommandsPrintWhatIsShown
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/console_test.sh $<TARGET_FILE_DIR:nerode_cli> ${pages}
  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}/docs/examples)

if(NERODE_BUILD_C)
  set(c_page ${PROJECT_SOURCE_DIR}/docs/c.md)
  add_custom_command(OUTPUT c_examples.c c_examples.txt
    COMMAND awk -v claims=c_examples.txt -f ${CMAKE_CURRENT_SOURCE_DIR}/extract_c.awk ${c_page}
      > c_examples.c
    DEPENDS extract_c.awk ${c_page})
  add_executable(c_examples ${CMAKE_CURRENT_BINARY_DIR}/c_examples.c)
  nerode_c_program(c_examples)
  add_test(NAME Docs.CExamplesPrintWhatIsShown
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/prints_test.sh $<TARGET_FILE:c_examples> c_examples.txt)
endif()
