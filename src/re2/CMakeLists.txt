target_sources(nerode PRIVATE
  arg.cc compiled.cc dialect.cc error.cc measures.cc prefilter.cc re2.cc rewrite.cc set.cc)

include(${PROJECT_SOURCE_DIR}/cmake/re2.cmake)
