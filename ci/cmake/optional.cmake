# How an optional part is left out. A library that is missing, or that is of a version we cannot use,
# never stops a build. The exception is a build with the tests, where no test may go missing.

function(clipcheck_without part needs)
  if(CLIPCHECK_TESTS)
    message(FATAL_ERROR "clipcheck: the tests need ${needs}\n-DCLIPCHECK_TESTS=OFF builds without ${part}")
  endif()
  message(NOTICE "clipcheck: building without ${part}, which needs ${needs}")
endfunction()

# Compiles and links a trial program with the library NAME, and sets NAME_USABLE to the result. If that
# fails, or if a folder or library was not found, it says that PART is left out.
#
#   clipcheck_try(NAME PART TEXT NEEDS TEXT [FOLDERS PATH...] [LIBRARIES PATH...] [OPTIONS FLAG...]
#                 [ARCHIVES NAME...] [SOURCES FILE...] [CODE TEXT])
#
# The program is made of SOURCES and CODE, which is an empty main unless it is given. A part that is one
# small file is its own trial, since no range of versions could be as exact. ARCHIVES are the static
# libraries that a standalone program takes. The target tried::NAME has the folders, libraries and options.
function(clipcheck_try name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "PART;NEEDS;CODE" "FOLDERS;LIBRARIES;OPTIONS;ARCHIVES;SOURCES")
  set(${name}_USABLE FALSE PARENT_SCOPE)
  foreach(path IN LISTS arg_FOLDERS arg_LIBRARIES)
    # CMake's cache keeps the path of a library that has been uninstalled.
    if(NOT TARGET "${path}" AND NOT EXISTS "${path}")
      clipcheck_without("${arg_PART}" "${arg_NEEDS}")
      return()
    endif()
  endforeach()
  add_library(tried::${name} INTERFACE IMPORTED GLOBAL)
  target_include_directories(tried::${name} INTERFACE ${arg_FOLDERS})
  target_link_libraries(tried::${name} INTERFACE ${arg_LIBRARIES})
  target_compile_options(tried::${name} INTERFACE ${arg_OPTIONS})
  set(archives "")
  if(CLIPCHECK_STANDALONE AND CMAKE_SYSTEM_NAME STREQUAL Linux)
    list(TRANSFORM arg_ARCHIVES REPLACE ".+" "-l:lib\\0.a" OUTPUT_VARIABLE archives)
  endif()

  # A trial that has passed is made again only if it changes, or if a package has been installed since.
  set(state "${arg_CODE};${arg_OPTIONS};${archives}")
  foreach(path IN LISTS arg_FOLDERS arg_LIBRARIES)
    file(TIMESTAMP "${path}" time UTC)
    list(APPEND state "${path}" "${time}")
  endforeach()
  string(SHA1 state "${state}")
  if(NOT state STREQUAL "${CLIPCHECK_PASSED_${name}}")
    clipcheck_compile_trial(${name} "${arg_CODE}" "${arg_SOURCES}" "${archives}")
    if(NOT CLIPCHECK_TRIAL_PASSED)
      set(paths ${arg_FOLDERS} ${arg_LIBRARIES})
      list(GET paths 0 found)
      clipcheck_without("${arg_PART}" "${arg_NEEDS}. What was found (${found}) cannot be used: see ${trial_log}")
      return()
    endif()
    set(CLIPCHECK_PASSED_${name} ${state} CACHE INTERNAL "")
  endif()
  set_property(GLOBAL APPEND PROPERTY CLIPCHECK_ARCHIVES ${archives})
  set(${name}_USABLE TRUE PARENT_SCOPE)
endfunction()

# Sets CLIPCHECK_TRIAL_PASSED, and `trial_log` to the file that has the compiler's output.
function(clipcheck_compile_trial name code sources archives)
  set(folder ${PROJECT_BINARY_DIR}/trials)
  if(code STREQUAL "")
    set(code "int main() {}")
  endif()
  file(WRITE ${folder}/${name}_trial.cpp "${code}\n")
  list(TRANSFORM sources PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/)
  set(own_headers ci ci/include ci/hosts/drivers impls/include impls/src)
  list(TRANSFORM own_headers PREPEND ${PROJECT_SOURCE_DIR}/)
  if(MSVC)
    # Its default is Debug, which cannot be linked with a library that was built for release.
    set(CMAKE_TRY_COMPILE_CONFIGURATION Release)
  endif()
  try_compile(CLIPCHECK_TRIAL_PASSED ${folder} SOURCES ${folder}/${name}_trial.cpp ${sources}
              CMAKE_FLAGS "-DINCLUDE_DIRECTORIES=${own_headers};${vcpkg_headers}" COMPILE_DEFINITIONS -DNOMINMAX
              LINK_LIBRARIES tried::${name} ${archives} OUTPUT_VARIABLE output)
  file(WRITE ${folder}/${name}.log "${output}")
  set(trial_log ${folder}/${name}.log PARENT_SCOPE)
endfunction()
