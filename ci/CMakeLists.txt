add_library(clipcheck_plugin INTERFACE)
clipcheck_publish(plugin)

add_subdirectory(src/system)

add_library(clipcheck_gate STATIC
  src/answers.cpp
  src/commands/camera.cpp
  src/commands/clip.cpp
  src/commands/corpus.cpp
  src/commands/fuzz.cpp
  src/commands/init.cpp
  src/commands/list.cpp
  src/commands/page.cpp
  src/commands/probe.cpp
  src/commands/show.cpp
  src/commands/verify.cpp
  src/flight.cpp
  src/hints.cpp
  src/model.cpp
  src/overwrite.cpp
  src/parts.cpp
  src/progress.cpp
  src/report/blame.cpp
  src/report/canvas.cpp
  src/report/chart.cpp
  src/report/example_json.cpp
  src/report/figure.cpp
  src/report/finding_text.cpp
  src/report/github.cpp
  src/report/html.cpp
  src/report/junit.cpp
  src/report/panel.cpp
  src/report/picture.cpp
  src/report/publisher.cpp
  src/report/report_reader.cpp
  src/report/report_writer.cpp
  src/report/screens.cpp
  src/report/snippet.cpp
  src/report/text.cpp
  src/report/views.cpp
  src/report/words.cpp
  src/report/xml.cpp
  src/run.cpp
  src/sources.cpp
  src/subjects/arrays.cpp
  src/subjects/batch.cpp
  src/subjects/built_in.cpp
  src/subjects/exec.cpp
  src/subjects/isolated.cpp
  src/subjects/plugin.cpp
  src/subjects/plugin_host.cpp
  src/subjects/protocol.cpp
  src/subjects/spec.cpp
  src/subjects/start.cpp
  src/verification.cpp)
target_include_directories(clipcheck_gate PUBLIC src)
target_compile_definitions(clipcheck_gate PUBLIC CLIPCHECK_VERSION="${PROJECT_VERSION}")
file(RELATIVE_PATH from_program ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/clipcheck)
target_compile_definitions(clipcheck_gate PRIVATE CLIPCHECK_PARTS="${from_program}")
target_link_libraries(clipcheck_gate PUBLIC clipcheck_corpus clipcheck_impls clipcheck_plugin clipcheck_system
  pugixml::pugixml $<TARGET_NAME_IF_EXISTS:clipcheck_batch> $<TARGET_NAME_IF_EXISTS:clipcheck_cgal>)
target_compile_definitions(clipcheck_gate PRIVATE $<$<TARGET_EXISTS:clipcheck_batch>:CLIPCHECK_BATCH>)
file(GLOB texts CONFIGURE_DEPENDS templates/* browser/*.js browser/*.html)
clipcheck_embed(clipcheck_gate include/clipcheck/plugin.h src/report/page.css ${texts})

add_library(clipcheck_main OBJECT src/main.cpp src/options.cpp)
target_link_libraries(clipcheck_main PUBLIC clipcheck_gate CLI11::CLI11)

# A program that is run from the top of the build folder.
function(clipcheck_add_program name)
  add_executable(${name} ${ARGN})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY $<1:${PROJECT_BINARY_DIR}>)
  if(MSVC)
    target_sources(${name} PRIVATE ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/src/system/windows/clipcheck.manifest)
  elseif(WIN32)
    target_sources(${name} PRIVATE ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/src/system/windows/clipcheck.rc)
  endif()
endfunction()

clipcheck_add_program(clipcheck)
add_executable(clipcheck::clipcheck ALIAS clipcheck)
target_link_libraries(clipcheck PRIVATE clipcheck_main)

# Builds plugins/NAME.so: clipcheck_add_plugin(NAME SOURCE [LIBRARY...]).
function(clipcheck_add_plugin name source)
  add_library(${name}_plugin MODULE ${source})
  target_link_libraries(${name}_plugin PRIVATE clipcheck_plugin ${ARGN})
  set_target_properties(${name}_plugin PROPERTIES PREFIX "" OUTPUT_NAME ${name} UNITY_BUILD OFF
                        LIBRARY_OUTPUT_DIRECTORY $<1:${PROJECT_BINARY_DIR}/plugins>)
endfunction()

if(CLIPCHECK_EXTRAS)
  foreach(part adapters browser models shader)
    add_subdirectory(${part})
  endforeach()
endif()
if(CLIPCHECK_SYSTEM_TESTS)
  add_subdirectory(tests/system)
endif()
if(CLIPCHECK_TESTS)
  add_subdirectory(tests)
endif()
if(CLIPCHECK_TESTS AND CLIPCHECK_BENCHMARKS)
  add_subdirectory(bench EXCLUDE_FROM_ALL)
endif()
