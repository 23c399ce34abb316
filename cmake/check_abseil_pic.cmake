# Leaves out the C library where Abseil is an archive that cannot go into a shared library.

include(CheckCXXSourceCompiles)

get_target_property(absl_imported absl::status IMPORTED)
get_target_property(absl_type absl::status TYPE)
if(absl_imported AND absl_type STREQUAL STATIC_LIBRARY AND CMAKE_EXECUTABLE_FORMAT STREQUAL ELF)
  block()
    set(CMAKE_REQUIRED_FLAGS -fPIC)
    set(CMAKE_REQUIRED_LINK_OPTIONS -shared)
    set(CMAKE_REQUIRED_LIBRARIES absl::status)
    check_cxx_source_compiles([[
      #include <absl/status/status.h>
      int main() { return absl::InternalError("").ToString().empty(); }]] NERODE_ABSEIL_IS_PIC)
  endblock()
  if(NOT NERODE_ABSEIL_IS_PIC)
    message(WARNING "The C library is left out, as it needs an Abseil that is shared or was built "
      "with CMAKE_POSITION_INDEPENDENT_CODE. -DNERODE_BUILD_C=OFF silences this.")
    set(NERODE_BUILD_C OFF)
  endif()
endif()
