target_sources(nerode PRIVATE arg.cc compiled.cc dialect.cc error.cc re2.cc rewrite.cc set.cc)
