# Registers `clipcheck verify` with CTest.
#
#   clipcheck_add_test(NAME name (PLUGIN target | EXEC "command" | IMPL name) [ARGS ...])
#
# PLUGIN is a MODULE library that links clipcheck::plugin. ARGS go to `clipcheck verify`. The test
# runs in the current source folder, so ARGS can name a baseline or a corpus there.
function(clipcheck_add_test)
  cmake_parse_arguments(PARSE_ARGV 0 arg "" "NAME;PLUGIN;EXEC;IMPL" "ARGS")
  set(count 0)
  foreach(kind PLUGIN EXEC IMPL)
    if(DEFINED arg_${kind})
      math(EXPR count "${count} + 1")
      string(TOLOWER --${kind} flag)
      set(subject "${arg_${kind}}")
    endif()
  endforeach()
  if(NOT DEFINED arg_NAME OR NOT count EQUAL 1 OR arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "clipcheck_add_test takes NAME, one of PLUGIN, EXEC and IMPL, and ARGS")
  endif()
  if(DEFINED arg_PLUGIN)
    set(subject $<TARGET_FILE:${arg_PLUGIN}>)
  endif()
  add_test(NAME ${arg_NAME} COMMAND clipcheck::clipcheck verify ${flag} "${subject}" ${arg_ARGS}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
endfunction()
