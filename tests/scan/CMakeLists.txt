nerode_test(scan_test SOURCES dispatch_test.cc kernels_test.cc)
