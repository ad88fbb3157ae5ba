# The tests of each language's library, in that language's own runner.
function(clipcheck_test_binding language)
  add_test(NAME bindings.${language} COMMAND ${ARGN} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/${language})
  set_tests_properties(bindings.${language} PROPERTIES TIMEOUT 600
                       ENVIRONMENT "CLIPCHECK_PROGRAM=$<TARGET_FILE:clipcheck>;PYTHONDONTWRITEBYTECODE=1")
endfunction()

# Debian's pytest is for Debian's Python, which need not be the first on the path. Under the
# sanitizers, one file is enough to take the paths of --caller.
find_program(TESTS_PYTHON python3 HINTS /usr/bin REQUIRED)
clipcheck_test_binding(python ${TESTS_PYTHON} -m pytest --quiet -p no:cacheprovider
                       tests$<$<BOOL:${CLIPCHECK_SANITIZE}>:/test_protocol.py>)
set_property(TEST bindings.python APPEND PROPERTY ENVIRONMENT HYPOTHESIS_STORAGE_DIRECTORY=${CMAKE_CURRENT_BINARY_DIR})

# The sanitizers would see nothing of these libraries.
if(NOT CLIPCHECK_SANITIZE)
  file(GLOB javascript_tests CONFIGURE_DEPENDS javascript/tests/*.test.mjs)
  clipcheck_test_binding(javascript node --test ${javascript_tests})
  clipcheck_test_binding(rust cargo test --offline --locked --target-dir ${CMAKE_CURRENT_BINARY_DIR}/rust)
  # Go would reuse an earlier result, since it cannot tell that the program has changed.
  clipcheck_test_binding(go go test -count=1 ./...)
endif()
