target_sources(nerode PRIVATE
  backward_dfa.cc bit_nfa.cc bit_nfa_tables.cc class_finder.cc class_steps.cc direct_kernel.cc
  direct_matcher.cc fate_table.cc group_scan.cc lane_dfa.cc pike_machine.cc resources.cc
  resuming_dfa.cc step_program.cc streamline.cc sweep_machine.cc testing_dfa.cc track.cc)

# Highway includes it once for each instruction set, so it must stand alone.
set_source_files_properties(direct_kernel.cc
  TARGET_DIRECTORY nerode PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
