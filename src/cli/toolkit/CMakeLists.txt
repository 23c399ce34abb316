find_package(pugixml CONFIG REQUIRED)
# The shared library would bring in the shared C++ runtime, which is slow to load.
if(NERODE_STATIC_RUNTIME AND TARGET pugixml::static)
  set(pugixml pugixml::static)
else()
  set(pugixml pugixml::pugixml)
endif()

# A fuzz target links these too.
add_library(nerode_jflap OBJECT jflap_reader.cc jflap_writer.cc)
target_include_directories(nerode_jflap PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(nerode_jflap PRIVATE nerode::nerode absl::strings ${pugixml})
target_link_libraries(nerode_cli PRIVATE nerode_jflap)
