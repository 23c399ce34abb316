nerode_test(scan_test SOURCES kernels_test.cc)
