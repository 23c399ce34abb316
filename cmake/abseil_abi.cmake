# Tells one build of Abseil from another. The CMake package uses this too.

# Sets `result` to what decides the names and layouts of Abseil's types: its release, and the
# choices that its packager made in options.h. It is empty if the headers cannot be found.
function(nerode_abseil_abi result)
  get_target_property(directories absl::status INTERFACE_INCLUDE_DIRECTORIES)
  # An Abseil that is part of the same build names its source tree this way.
  string(REGEX REPLACE "\\$<BUILD_INTERFACE:([^>]*)>" "\\1" directories "${directories}")
  set(wanted "^#define ABSL_(LTS_RELEASE_VERSION|OPTION_USE_[A-Z_]+|OPTION_INLINE_NAMESPACE_NAME) ")
  set(abi "")
  foreach(directory IN LISTS directories)
    if(EXISTS "${directory}/absl/base/options.h")
      file(STRINGS "${directory}/absl/base/config.h" release REGEX "${wanted}")
      file(STRINGS "${directory}/absl/base/options.h" options REGEX "${wanted}")
      list(APPEND abi ${release} ${options})
      break()
    endif()
  endforeach()
  string(REGEX REPLACE "#define ABSL_(OPTION_)?([A-Z_]+) +" "\\2=" abi "${abi}")
  string(REPLACE ";" " " abi "${abi}")
  set(${result} "${abi}" PARENT_SCOPE)
endfunction()
