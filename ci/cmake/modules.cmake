# What the folders' build files share. docs/architecture.md shows the modules and their arrows.

# Groups a target's sources into units, so that the libraries' headers are read less often. A file
# that is larger than CLIPCHECK_UNIT_BYTES is a unit by itself.
function(clipcheck_group_sources target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources INCLUDE REGEX "\\.cpp$")
  set(filled ${CLIPCHECK_UNIT_BYTES})
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source)
    file(SIZE ${source} size)
    math(EXPR filled "${filled} + ${size}")
    if(filled GREATER CLIPCHECK_UNIT_BYTES)
      cmake_path(GET source STEM unit)
      set(filled ${size})
    endif()
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${unit})
  endforeach()
endfunction()

# Makes the folder NAME, with its subfolders, the static library clipcheck_NAME:
#
#   clipcheck_module(NAME [USES MODULE...] [LIBRARIES TARGET...] [EXCLUDE REGEX] [HOT | COLD])
#
# USES are its arrows. HOT code runs for every case, and is optimised the most. COLD code runs once
# for a run, and is optimised the least, so that a first build is quick.
function(clipcheck_module name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "HOT;COLD" "EXCLUDE" "USES;LIBRARIES")
  set(target clipcheck_${name})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${name}/*.cpp)
  if(arg_EXCLUDE)
    list(FILTER sources EXCLUDE REGEX ${arg_EXCLUDE})
  endif()
  add_library(${target} STATIC ${sources})
  set_target_properties(${target} PROPERTIES CLIPCHECK_USES "${arg_USES}")
  list(TRANSFORM arg_USES PREPEND clipcheck_)
  target_link_libraries(${target} PUBLIC ${arg_USES} ${arg_LIBRARIES})
  target_include_directories(${target} PUBLIC ${CMAKE_CURRENT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR}/include)
  target_compile_options(${target} PRIVATE "$<$<BOOL:${arg_HOT}>:${hot_options}>"
                         "$<$<BOOL:${arg_COLD}>:${cold_options}>")
  clipcheck_group_sources(${target})
  set_property(GLOBAL APPEND PROPERTY CLIPCHECK_MODULES ${name})
endfunction()

# A build without the tests is for use and not for editing, so it goes for the least time in all.
# There, the other modules are compiled in the unit of `host`, with its level of optimisation.
function(clipcheck_compile_together host)
  if(CLIPCHECK_TESTS OR NOT CLIPCHECK_UNITY)
    return()
  endif()
  set_target_properties(clipcheck_${host} PROPERTIES UNITY_BUILD_MODE BATCH)
  file(CONFIGURE OUTPUT empty.cpp CONTENT "")
  list(TRANSFORM ARGN PREPEND clipcheck_)
  foreach(guest IN LISTS ARGN)
    get_target_property(sources ${guest} SOURCES)
    set_target_properties(${guest} PROPERTIES SOURCES ${CMAKE_CURRENT_BINARY_DIR}/empty.cpp)
    target_sources(clipcheck_${host} PRIVATE ${sources})
    target_compile_definitions(clipcheck_${host} PRIVATE $<TARGET_PROPERTY:${guest},COMPILE_DEFINITIONS>)
    target_include_directories(clipcheck_${host} PRIVATE $<TARGET_PROPERTY:${guest},INCLUDE_DIRECTORIES>)
  endforeach()
endfunction()

# Gathers modules into one archive, so that users link the same files however the modules are cut.
function(clipcheck_archive name)
  add_library(clipcheck_${name} STATIC)
  set_target_properties(clipcheck_${name} PROPERTIES LINKER_LANGUAGE CXX)
  foreach(module IN LISTS ARGN)
    target_sources(clipcheck_${name} PRIVATE $<TARGET_OBJECTS:clipcheck_${module}>)
    add_dependencies(clipcheck_${name} clipcheck_${module})
  endforeach()
  clipcheck_publish(${name})
endfunction()

# Makes a target public, as clipcheck::NAME, with the headers in its include folder.
function(clipcheck_publish name)
  set(target clipcheck_${name})
  add_library(clipcheck::${name} ALIAS ${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
  get_target_property(type ${target} TYPE)
  set(scope PUBLIC)
  if(type STREQUAL INTERFACE_LIBRARY)
    set(scope INTERFACE)
  endif()
  target_include_directories(${target} ${scope} $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                             $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  if(PROJECT_IS_TOP_LEVEL)
    install(DIRECTORY include/ TYPE INCLUDE COMPONENT dev)
  endif()
  # Libraries that were compiled without their dependencies' are of no use to another project.
  if(PROJECT_IS_TOP_LEVEL AND (type STREQUAL INTERFACE_LIBRARY OR NOT CLIPCHECK_SOURCES))
    install(TARGETS ${target} EXPORT clipcheck COMPONENT dev)
  endif()
endfunction()

# Lets a target include each file as a string literal, from "embedded/NAME.inc".
function(clipcheck_embed target)
  foreach(file IN LISTS ARGN)
    file(READ ${file} text)
    get_filename_component(name ${file} NAME)
    file(CONFIGURE OUTPUT embedded/${name}.inc CONTENT "R\"embedded(@text@)embedded\"\n" @ONLY)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  endforeach()
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
endfunction()

# Writes "embedded/NAME.inc", a list of pairs: each file's path from this folder, and its text.
function(clipcheck_embed_table name)
  foreach(file IN LISTS ARGN)
    file(READ ${file} text)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
    cmake_path(RELATIVE_PATH file)
    string(APPEND table "{\"${file}\", R\"embedded(${text})embedded\"},\n")
  endforeach()
  file(CONFIGURE OUTPUT embedded/${name}.inc CONTENT "@table@" @ONLY)
endfunction()

# The test program of a top-level folder: clipcheck_tests(NAME SOURCES ... LIBRARIES ...).
function(clipcheck_tests name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(${name}_tests ${arg_SOURCES})
  clipcheck_group_sources(${name}_tests)
  target_link_libraries(${name}_tests PRIVATE ${arg_LIBRARIES} GTest::gmock GTest::gtest_main)
  target_compile_definitions(${name}_tests PRIVATE CLIPCHECK_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  # The time goes into compiling tests, and not into running their own lines.
  target_compile_options(${name}_tests PRIVATE -O0)
  gtest_discover_tests(${name}_tests TEST_PREFIX "${name}." NO_PRETTY_VALUES DISCOVERY_MODE PRE_TEST
                       PROPERTIES TIMEOUT 600)
endfunction()
