foreach(example lexer scan_secrets)
  add_executable(${example} ${example}.cc)
  target_link_libraries(${example} PRIVATE nerode::nerode)
endforeach()
