target_sources(nerode PRIVATE per_thread.cc)
