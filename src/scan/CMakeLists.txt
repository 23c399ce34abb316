target_sources(nerode PRIVATE
  bit_plane.cc dispatch.cc edge_scan.cc fingerprint.cc gram_scan.cc mask_program.cc pair_hash.cc
  run_end.cc string_index.cc utf8_encoder.cc)

# Only Highway's headers are used, for the targets in dispatch.h.
target_include_directories(nerode SYSTEM PRIVATE
  $<TARGET_PROPERTY:hwy::hwy,INTERFACE_INCLUDE_DIRECTORIES>)
target_compile_definitions(nerode PRIVATE
  "HWY_DISABLED_TARGETS=(HWY_SSE4|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128)" HWY_IS_DEBUG_BUILD=0)

# Highway includes each kernel's source once for each instruction set, so it must stand alone.
set_source_files_properties(
  bit_plane.cc edge_scan.cc fingerprint.cc gram_scan.cc mask_program.cc pair_hash.cc run_end.cc
  utf8_encoder.cc
  TARGET_DIRECTORY nerode PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
