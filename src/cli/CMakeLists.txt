find_package(Iconv REQUIRED)
find_package(nlohmann_json CONFIG REQUIRED)
find_package(ZLIB REQUIRED)
find_package(zstd CONFIG REQUIRED)

add_executable(nerode_cli
  command.cc
  command_line.cc
  decoder.cc
  decompressor.cc
  explain.cc
  file.cc
  json_text.cc
  main.cc
  system_calls.cc
  text_reader.cc
  toolkit/conversions.cc
  toolkit/decisions.cc
  toolkit/hints.cc
  toolkit/language.cc
  toolkit/output.cc
  toolkit/words.cc
  utf8_watch.cc)
add_subdirectory(grep)
add_subdirectory(scan)
add_subdirectory(walk)
add_subdirectory(toolkit)
set_target_properties(nerode_cli PROPERTIES
  OUTPUT_NAME nerode
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set_source_files_properties(command_line.cc PROPERTIES
  COMPILE_DEFINITIONS NERODE_VERSION="${PROJECT_VERSION}")
target_include_directories(nerode_cli PRIVATE ${PROJECT_SOURCE_DIR}/src)
if(NERODE_STATIC_RUNTIME AND LINUX AND CMAKE_BUILD_TYPE STREQUAL Release AND NOT BUILD_SHARED_LIBS)
  include(${PROJECT_SOURCE_DIR}/cmake/static_runtime.cmake)
endif()
target_link_libraries(nerode_cli PRIVATE
  nerode::nerode absl::str_format absl::strings ZLIB::ZLIB zstd::libzstd_shared
  Iconv::Iconv nlohmann_json::nlohmann_json Threads::Threads)
target_precompile_headers(nerode_cli PRIVATE ${NERODE_COMMON_HEADERS})
