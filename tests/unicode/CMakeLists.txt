nerode_test(unicode_test SOURCES char_set_test.cc property_test.cc utf8_test.cc)
