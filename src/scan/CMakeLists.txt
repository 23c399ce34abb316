target_sources(nerode PRIVATE
  fingerprint.cc mask_program.cc pair_hash.cc run_end.cc string_index.cc)
