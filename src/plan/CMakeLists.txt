target_sources(nerode PRIVATE
  describe_filters.cc filter_choice.cc planner.cc strategy.cc)
