target_sources(nerode PRIVATE
  bracket.cc
  cursor.cc
  error.cc
  escape.cc
  expr.cc
  expr_builder.cc
  named_class.cc
  parse.cc
  re2_parser.cc
  textbook_parser.cc)
