target_sources(nerode PRIVATE
  describe_filters.cc describe_rules.cc filter_choice.cc planner.cc rule_book.cc
  rule_book_writer.cc strategy.cc)
