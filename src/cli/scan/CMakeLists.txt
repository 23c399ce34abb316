target_sources(nerode_cli PRIVATE finding.cc rule_file.cc scan.cc text_scan.cc)
