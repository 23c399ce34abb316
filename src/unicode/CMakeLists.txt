target_sources(nerode PRIVATE
  case_fold.cc
  char_set.cc
  property.cc
  tables/binary_property.cc
  tables/case_link.cc
  tables/general_category.cc
  tables/script.cc
  tables/script_extension.cc
  word.cc)
