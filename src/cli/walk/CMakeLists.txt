target_sources(nerode_cli PRIVATE
  file_choice.cc
  file_types.cc
  file_walk.cc
  git_index.cc
  git_repository.cc
  glob.cc
  ignore_scope.cc
  path_rules.cc)
