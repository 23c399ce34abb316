# What only the shared library needs: a version, and to export nothing but the public API.

# Until 1.0, only a patch release keeps the ABI.
set_target_properties(nerode PROPERTIES
  VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})

if(CMAKE_EXECUTABLE_FORMAT STREQUAL ELF)
  set(exports ${CMAKE_CURRENT_LIST_DIR}/exports.map)
  target_link_options(nerode PRIVATE LINKER:--version-script=${exports} LINKER:--as-needed)
  set_target_properties(nerode PROPERTIES LINK_DEPENDS ${exports})
endif()
