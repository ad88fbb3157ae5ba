# The tests of each language's library, in that language's own runner.
function(clipcheck_test_binding language)
  add_test(NAME bindings.${language} COMMAND ${ARGN} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/${language})
  set_tests_properties(bindings.${language} PROPERTIES TIMEOUT 600
                       ENVIRONMENT "CLIPCHECK_PROGRAM=$<TARGET_FILE:clipcheck>;PYTHONDONTWRITEBYTECODE=1")
endfunction()

