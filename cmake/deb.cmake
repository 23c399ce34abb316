# Lets `cpack` make one Debian package of all that is installed.

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Nerode authors" CACHE STRING "The maintainer of the Debian package")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
  "The C++20 and C libraries with their headers, and the nerode program with its grep.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY >=)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS graphviz)

# The headers include Abseil's, and each release of Abseil has an ABI of its own.
if(absl_VERSION_MAJOR)
  math(EXPR next_absl "${absl_VERSION_MAJOR} + 1")
  set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "libabsl-dev (>= ${absl_VERSION_MAJOR}), libabsl-dev (<< ${next_absl})")
endif()

include(CPack)
