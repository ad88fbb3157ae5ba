clipcheck_add_plugin(specimens specimens_plugin.cpp clipcheck_specimens)
clipcheck_add_plugin(cullers cullers_plugin.cpp clipcheck_cullers)

foreach(program python3 node rustc cargo go parallel chromium)
  find_program(${program}_PROGRAM ${program} REQUIRED)
endforeach()
# Debian's jsonschema is for Debian's Python, which need not be the first on the path.
find_program(SCHEMA_PYTHON python3 HINTS /usr/bin REQUIRED)
# It also starts ten times as fast as a version manager's, and some tests start it hundreds of times.
file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/bin)
file(CREATE_LINK ${SCHEMA_PYTHON} ${CMAKE_CURRENT_BINARY_DIR}/bin/python3 SYMBOLIC)
find_path(MODELS_FOLDER OBJ/spider.obj PATH_SUFFIXES share/assimp/models REQUIRED)
set(CLIPCHECK_NPM_FOLDER ${PROJECT_SOURCE_DIR}/build/npm CACHE PATH
    "Where ci/scripts/test has installed the clippers from npm")

file(GLOB tests CONFIGURE_DEPENDS *_test.cpp)
clipcheck_tests(ci SOURCES cli.cpp in_process.cpp main.cpp ${tests}
  LIBRARIES clipcheck_specimens clipcheck_cullers clipcheck_bridges clipcheck_cli clipcheck_chromium)
target_compile_definitions(ci_tests PRIVATE CLIPCHECK_BUILD_DIR="${PROJECT_BINARY_DIR}"
  CLIPCHECK_SCHEMA_PYTHON="${SCHEMA_PYTHON}" CLIPCHECK_MODELS="${MODELS_FOLDER}"
  CLIPCHECK_NPM_FOLDER="${CLIPCHECK_NPM_FOLDER}")
add_dependencies(ci_tests clipcheck clipcheck-browser clipcheck-models specimens_plugin cullers_plugin
  shader_plugin)

clipcheck_add_test(NAME ci.Adapter.LineclipPassesOrdinaryCases
  EXEC "node ../adapters/lineclip.mjs '${CLIPCHECK_NPM_FOLDER}'"
  ARGS --family generic,inside,camera --cases 3000)

add_subdirectory(layout)
add_subdirectory(robust)

# The example renderer puts CLIPCHECK_TEST and clipcheck_add_test into our own suite.
add_subdirectory(../examples/renderer renderer)

# A sanitized library cannot be linked into a plain program.
if(NOT CLIPCHECK_SANITIZE)
  foreach(mode git package fuzzers)
    add_test(NAME ci.Consumer.${mode} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/consumer ${mode} ${PROJECT_BINARY_DIR})
    set_tests_properties(ci.Consumer.${mode} PROPERTIES COST 100 TIMEOUT 900)
  endforeach()
  # This test makes a build folder of its own, so the sanitizers would add nothing.
  add_test(NAME ci.WrongVersionsAreLeftOut COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/wrong_versions)
endif()
