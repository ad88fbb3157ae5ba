if(CLIPCHECK_POSIX_ONLY OR NOT CMAKE_SYSTEM_NAME STREQUAL Linux)
  clipcheck_without(--browser Linux)
  return()
endif()

add_library(clipcheck_chromium STATIC chromium.cpp)
target_include_directories(clipcheck_chromium PUBLIC .)
target_link_libraries(clipcheck_chromium PUBLIC clipcheck_system nlohmann_json::nlohmann_json)

clipcheck_add_program(clipcheck-browser main.cpp)
target_link_libraries(clipcheck-browser PRIVATE clipcheck_chromium)
install(TARGETS clipcheck-browser DESTINATION ${parts_folder} COMPONENT program)
clipcheck_embed(clipcheck-browser command.js renderer.js sheet.js webgl2.js webgpu.js)
