target_sources(nerode_cli PRIVATE
  advice.cc
  file_search.cc
  grep.cc
  json_printer.cc
  line_buffer.cc
  line_finder.cc
  line_matcher.cc
  line_selector.cc
  ordered_output.cc
  pattern_traits.cc
  patterns.cc
  progress.cc
  search.cc
  text_printer.cc
  unicode_watch.cc)
