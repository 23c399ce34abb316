nerode_test(dfa_test SOURCES hopcroft_test.cc)
