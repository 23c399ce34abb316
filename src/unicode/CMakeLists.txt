target_sources(nerode PRIVATE
  case_fold.cc
  char_set.cc
  character_name.cc
  property.cc
  tables/bidi_class.cc
  tables/binary_property.cc
  tables/case_link.cc
  tables/character_name.cc
  tables/general_category.cc
  tables/grapheme_break.cc
  tables/long_fold.cc
  tables/script.cc
  tables/script_extension.cc
  word.cc)
