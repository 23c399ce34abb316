find_package(nlohmann_json CONFIG REQUIRED)
pkg_check_modules(ONIGURUMA REQUIRED IMPORTED_TARGET oniguruma)
# Debian's own comes first, as it is the version that kPython follows.
find_program(NERODE_HOME_PYTHON NAMES python3.11 python3 HINTS /usr/bin REQUIRED)

# Apart from the tests, as <oniguruma.h> clashes with the <regex.h> that GoogleTest includes.
add_library(home_engines STATIC home_engines.cc)
target_include_directories(home_engines PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(home_engines PRIVATE nerode_with_internals run_program
  nlohmann_json::nlohmann_json PkgConfig::ONIGURUMA PkgConfig::PCRE2)
target_compile_definitions(home_engines PRIVATE
  NERODE_HOME_PYTHON="${NERODE_HOME_PYTHON}"
  NERODE_ASK_PYTHON="${CMAKE_CURRENT_SOURCE_DIR}/ask_python.py")

nerode_test(dialects_test
  SOURCES collections_test.cc comparison.cc generated_test.cc perl_cases_test.cc sample_texts.cc
    spellings_test.cc
  LIBRARIES home_engines run_program nlohmann_json::nlohmann_json)
if(CMAKE_CXX_FLAGS MATCHES sanitize)
  target_compile_definitions(dialects_test PRIVATE NERODE_SANITIZED)
endif()
