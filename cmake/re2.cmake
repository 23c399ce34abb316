# The target nerode::re2 and the package nerode-re2 of pkg-config, under which <re2/re2.h> and its
# fellows are Nerode's. They lie in nerode/compat, where no other program looks for them.

add_library(nerode_re2 INTERFACE)
add_library(nerode::re2 ALIAS nerode_re2)
set_target_properties(nerode_re2 PROPERTIES EXPORT_NAME re2)
target_compile_features(nerode_re2 INTERFACE cxx_std_17)
target_compile_definitions(nerode_re2 INTERFACE re2=nerode_re2)
target_include_directories(nerode_re2 INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include/nerode/compat>
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
# LINK_ONLY keeps the library's need for C++20 from the client.
target_link_libraries(nerode_re2 INTERFACE $<LINK_ONLY:nerode> absl::base absl::strings)

if(NERODE_INSTALL)
  include(GNUInstallDirs)
  install(TARGETS nerode_re2 EXPORT nerode-targets
    INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/nerode/compat ${CMAKE_INSTALL_INCLUDEDIR})

  file(RELATIVE_PATH pc_compatdir
    ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR}/nerode/compat)
  configure_file(${CMAKE_CURRENT_LIST_DIR}/nerode-re2.pc.in ${PROJECT_BINARY_DIR}/nerode-re2.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/nerode-re2.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endif()
