# Lets the library's objects go into a shared library, and keeps them as fast as a program's.

include(CheckCXXSymbolExists)

set_target_properties(nerode PROPERTIES POSITION_INDEPENDENT_CODE ON VISIBILITY_INLINES_HIDDEN ON)

if(CMAKE_EXECUTABLE_FORMAT STREQUAL ELF)
  # Lets the compiler inline the library's functions into each other.
  target_compile_options(nerode PRIVATE -fno-semantic-interposition)

  # Every search reads a thread_local, which by default takes a call that may allocate. Only glibc
  # keeps room beside the program's variables for the few words of a library that is loaded late.
  check_cxx_symbol_exists(__GLIBC__ cstdlib NERODE_HAVE_GLIBC)
  if(NERODE_HAVE_GLIBC)
    target_compile_options(nerode PRIVATE -ftls-model=initial-exec)
  endif()
endif()
