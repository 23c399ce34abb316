target_sources(nerode PRIVATE
  backward_dfa.cc group_scan.cc lane_dfa.cc pike_machine.cc resources.cc resuming_dfa.cc
  split_dfa.cc split_patterns.cc track.cc)
