add_library(clipcheck_plugin INTERFACE)
add_library(clipcheck::plugin ALIAS clipcheck_plugin)
target_include_directories(clipcheck_plugin INTERFACE include)

add_library(clipcheck_gate STATIC
  src/commands/camera.cpp
  src/commands/clip.cpp
  src/commands/list.cpp
  src/commands/probe.cpp
  src/commands/verify.cpp
  src/report/hints.cpp
  src/report/report.cpp
  src/report/text.cpp
  src/run.cpp
  src/subjects/built_in.cpp
  src/subjects/exec.cpp
  src/subjects/isolated.cpp
  src/subjects/keeper.cpp
  src/subjects/plugin.cpp
  src/subjects/plugin_host.cpp
  src/subjects/process.cpp
  src/subjects/profile_json.cpp
  src/subjects/protocol.cpp
  src/subjects/spec.cpp)
target_include_directories(clipcheck_gate PUBLIC src)
target_link_libraries(clipcheck_gate
  PUBLIC clipcheck_corpus clipcheck_impls clipcheck_plugin Threads::Threads ${CMAKE_DL_LIBS})

add_executable(clipcheck src/main.cpp)
target_link_libraries(clipcheck PRIVATE clipcheck_gate CLI11::CLI11)
target_compile_definitions(clipcheck PRIVATE CLIPCHECK_VERSION="${PROJECT_VERSION}")
set_target_properties(clipcheck PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# Builds plugins/NAME.so: clipcheck_add_plugin(NAME SOURCE [LIBRARY...]).
function(clipcheck_add_plugin name source)
  add_library(${name}_plugin MODULE ${source})
  target_link_libraries(${name}_plugin PRIVATE clipcheck_plugin ${ARGN})
  set_target_properties(${name}_plugin PROPERTIES PREFIX "" OUTPUT_NAME ${name}
                        LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/plugins)
endfunction()

add_subdirectory(adapters)
if(CLIPCHECK_TESTS)
  add_subdirectory(tests)
endif()
