# The extension module nerode._core. The build tree gets the whole package, in python/nerode.

find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 CONFIG REQUIRED)

Python_add_library(nerode_python MODULE WITH_SOABI
  all_matches.cc automata.cc copy_cache.cc engines.cc first_match.cc match.cc match_reader.cc module.cc
  pattern.cc rules.cc scanner.cc streams.cc subject.cc support.cc template.cc utf8_copy.cc
  arrow/builders.cc arrow/columns.cc arrow/result.cc arrow/text_column.cc)
target_include_directories(nerode_python PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_compile_definitions(nerode_python PRIVATE NERODE_VERSION="${PROJECT_VERSION}")
target_link_libraries(nerode_python PRIVATE nerode pybind11::headers Threads::Threads)
target_precompile_headers(nerode_python PRIVATE
  <pybind11/pybind11.h> <pybind11/stl.h> ${NERODE_COMMON_HEADERS})
set(package_dir ${PROJECT_BINARY_DIR}/python/nerode)
set_target_properties(nerode_python PROPERTIES
  OUTPUT_NAME _core
  LIBRARY_OUTPUT_DIRECTORY ${package_dir}
  CXX_VISIBILITY_PRESET hidden)

if(CMAKE_EXECUTABLE_FORMAT STREQUAL ELF)
  # PyArrow and others bring an Abseil of their own, so no symbol but the entry point is shared.
  target_link_options(nerode_python PRIVATE
    LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map LINKER:--as-needed)
endif()

file(GLOB python_files CONFIGURE_DEPENDS nerode/*.py nerode/*.pyi nerode/py.typed)
file(MAKE_DIRECTORY ${package_dir})
foreach(file IN LISTS python_files)
  cmake_path(GET file FILENAME name)
  file(CREATE_LINK ${file} ${package_dir}/${name} SYMBOLIC COPY_ON_ERROR)
endforeach()

if(SKBUILD)
  install(TARGETS nerode_python DESTINATION nerode)
endif()
