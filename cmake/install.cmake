# Installs the libraries, their headers and the program, with a CMake package and pkg-config files.
# Every installed path is relative to the prefix, so the tree can be moved.

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)
include(${CMAKE_CURRENT_LIST_DIR}/abseil_abi.cmake)

install(TARGETS nerode EXPORT nerode-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/nerode TYPE INCLUDE)

if(NERODE_BUILD_PROGRAM)
  if(BUILD_SHARED_LIBS)
    file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
    set_target_properties(nerode_cli PROPERTIES INSTALL_RPATH $ORIGIN/${bin_to_lib})
  endif()
  install(TARGETS nerode_cli)
  install(FILES docs/nerode.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/nerode)
write_basic_package_version_file(nerode-config-version.cmake COMPATIBILITY SameMinorVersion)
install(EXPORT nerode-targets NAMESPACE nerode:: DESTINATION ${package_dir})
nerode_abseil_abi(abseil_abi)
configure_file(cmake/nerode-config.cmake.in package/nerode-config.cmake @ONLY)
install(FILES cmake/abseil_abi.cmake ${PROJECT_BINARY_DIR}/package/nerode-config.cmake
  ${PROJECT_BINARY_DIR}/nerode-config-version.cmake DESTINATION ${package_dir})

# A static library's users link its private dependencies too, so all of them are in `Requires`.
get_target_property(pc_requires nerode LINK_LIBRARIES)
list(FILTER pc_requires INCLUDE REGEX "^absl::")
list(TRANSFORM pc_requires REPLACE "^absl::" "absl_")
if(absl_VERSION)
  list(TRANSFORM pc_requires APPEND " = ${absl_VERSION}")
endif()
list(JOIN pc_requires " " pc_requires)
file(RELATIVE_PATH pc_includedir
  ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/nerode.pc.in nerode.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/nerode.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

# An export set of its own can be read without the targets that the C++ library needs.
if(NERODE_BUILD_C)
  install(TARGETS nerode_c EXPORT nerode-c-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  install(EXPORT nerode-c-targets NAMESPACE nerode:: DESTINATION ${package_dir})
  configure_file(cmake/nerode-c.pc.in nerode-c.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/nerode-c.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endif()
