# libnerode-c.so: the C API, with the C++ library's own objects inside it.

add_library(nerode_c SHARED
  errors.cc groups.cc iterator.cc language.cc options.cc regex.cc rules.cc stream.cc strings.cc)
add_library(nerode::c ALIAS nerode_c)
target_compile_features(nerode_c PRIVATE cxx_std_20)
target_compile_definitions(nerode_c PRIVATE NERODE_VERSION="${PROJECT_VERSION}")
target_compile_options(nerode_c PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:-fexceptions>)
target_precompile_headers(nerode_c PRIVATE ${NERODE_COMMON_HEADERS})
target_include_directories(nerode_c
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  PRIVATE ${PROJECT_SOURCE_DIR}/src)

# Its ABI only grows, so a minor release keeps the name.
set_target_properties(nerode_c PROPERTIES
  OUTPUT_NAME nerode-c
  EXPORT_NAME c
  VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR}
  VISIBILITY_INLINES_HIDDEN ON
  INSTALL_RPATH_USE_LINK_PATH ON)

if(BUILD_SHARED_LIBS)
  # A link to libnerode.so would make the C target need the C++ one, and so Abseil's package.
  get_target_property(dependencies nerode LINK_LIBRARIES)
  target_link_libraries(nerode_c PRIVATE ${dependencies})
  target_sources(nerode_c PRIVATE $<TARGET_OBJECTS:nerode>)
  add_dependencies(nerode_c nerode)
else()
  target_link_libraries(nerode_c PRIVATE nerode)
endif()

if(NERODE_HAVE_GLIBC)
  target_compile_options(nerode_c PRIVATE -ftls-model=initial-exec)
endif()

if(CMAKE_EXECUTABLE_FORMAT STREQUAL ELF)
  set(exports ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
  target_link_options(nerode_c PRIVATE
    LINKER:--version-script=${exports} LINKER:--as-needed LINKER:--gc-sections)
  set_target_properties(nerode_c PROPERTIES LINK_DEPENDS ${exports})
endif()
