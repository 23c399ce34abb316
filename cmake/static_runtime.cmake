# Links Abseil, zlib, zstd and the C++ runtime into the program, where their archives are installed.
# To load them as shared libraries takes longer than most searches do.

include(CheckLinkerFlag)

get_target_property(absl_imported absl::strings IMPORTED)
check_linker_flag(CXX "-static-libstdc++;-static-libgcc;LINKER:--as-needed" NERODE_HAVE_STATIC_CXX)
if(absl_imported AND NERODE_HAVE_STATIC_CXX)
  get_target_property(absl_library absl::strings LOCATION)
  cmake_path(REPLACE_FILENAME absl_library "libabsl_*.a" OUTPUT_VARIABLE absl_archives)
  file(GLOB absl_archives ${absl_archives})
endif()
# A shared Abseil would bring a second C++ runtime with it.
if(absl_archives)
  # The archives come before the shared libraries, which are then not needed.
  target_link_libraries(nerode_cli PRIVATE "$<LINK_GROUP:RESCAN,nerode,${absl_archives}>")
  foreach(name IN ITEMS z zstd)
    find_library(NERODE_${name}_ARCHIVE lib${name}.a)
    if(NERODE_${name}_ARCHIVE)
      target_link_libraries(nerode_cli PRIVATE ${NERODE_${name}_ARCHIVE})
    endif()
  endforeach()
  target_link_options(nerode_cli PRIVATE -static-libstdc++ -static-libgcc LINKER:--as-needed)
endif()
