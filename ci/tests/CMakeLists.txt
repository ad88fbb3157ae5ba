clipcheck_add_plugin(specimens specimens_plugin.cpp clipcheck_specimens nlohmann_json::nlohmann_json)

find_program(PYTHON_PROGRAM python3 REQUIRED)

clipcheck_tests(ci SOURCES cli.cpp specimens_test.cpp verify_test.cpp
                LIBRARIES clipcheck_specimens nlohmann_json::nlohmann_json)
target_compile_definitions(ci_tests PRIVATE CLIPCHECK_BUILD_DIR="${PROJECT_BINARY_DIR}")
add_dependencies(ci_tests clipcheck mesa_plugin specimens_plugin)

# The tests build the example as its comment says; this holds it to our warnings and linter.
clipcheck_add_plugin(example ../examples/plugin.c)
