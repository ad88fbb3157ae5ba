add_library(clipcheck_plugin INTERFACE)
clipcheck_publish(plugin)

add_subdirectory(system)

clipcheck_module(clippers USES formats system LIBRARIES clipcheck_impls clipcheck_plugin
  $<TARGET_NAME_IF_EXISTS:clipcheck_batch>)
file(RELATIVE_PATH from_program ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/clipcheck)
target_compile_definitions(clipcheck_clippers PRIVATE CLIPCHECK_PARTS="${from_program}"
  $<$<TARGET_EXISTS:clipcheck_batch>:CLIPCHECK_BATCH>)

clipcheck_module(account USES formats COLD)

clipcheck_module(render USES account LIBRARIES pugixml::pugixml COLD)
target_compile_definitions(clipcheck_render PUBLIC CLIPCHECK_VERSION="${PROJECT_VERSION}")
clipcheck_embed(clipcheck_render render/page.css)

clipcheck_module(gate USES clippers golden render COLD)

# The private link keeps CGAL's definition and include folder to this one file.
add_library(clipcheck_optional_cgal STATIC cli/cgal.cpp)
target_include_directories(clipcheck_optional_cgal PRIVATE .)
target_link_libraries(clipcheck_optional_cgal PRIVATE clipcheck_oracle $<TARGET_NAME_IF_EXISTS:clipcheck_cgal>)

clipcheck_module(cli USES gate cameras EXCLUDE "/cli/(main|cgal)\\.cpp$" COLD
  LIBRARIES CLI11::CLI11 clipcheck_optional_cgal)
set_source_files_properties(cli/parser.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
file(GLOB texts CONFIGURE_DEPENDS hosts/browser/*.js hosts/browser/*.html)
clipcheck_embed(clipcheck_cli ${texts})
file(GLOB starter_files CONFIGURE_DEPENDS templates/*.* include/clipcheck/plugin.h
     bindings/javascript/src/* bindings/rust/src/* bindings/go/clipcheck/*.go)
list(FILTER starter_files EXCLUDE REGEX "/bindings/go/.*_test\\.go$")
clipcheck_embed_table(starter_files ${starter_files})

clipcheck_compile_together(cli gate render account)

# The standalone program links this object a second time.
add_library(clipcheck_main OBJECT cli/main.cpp)
target_link_libraries(clipcheck_main PRIVATE clipcheck_cli)
target_compile_options(clipcheck_main PRIVATE ${cold_options})

# A program that is run from the top of the build folder.
function(clipcheck_add_program name)
  add_executable(${name} ${ARGN})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY $<1:${PROJECT_BINARY_DIR}>)
  if(MSVC)
    target_sources(${name} PRIVATE ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/system/windows/clipcheck.manifest)
  elseif(WIN32)
    target_sources(${name} PRIVATE ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/system/windows/clipcheck.rc)
  endif()
endfunction()

clipcheck_add_program(clipcheck $<TARGET_OBJECTS:clipcheck_main>)
add_executable(clipcheck::clipcheck ALIAS clipcheck)
target_link_libraries(clipcheck PRIVATE clipcheck_cli)

# Builds plugins/NAME.so: clipcheck_add_plugin(NAME SOURCE [LIBRARY...]).
function(clipcheck_add_plugin name source)
  add_library(${name}_plugin MODULE ${source})
  target_link_libraries(${name}_plugin PRIVATE clipcheck_plugin ${ARGN})
  set_target_properties(${name}_plugin PROPERTIES PREFIX "" OUTPUT_NAME ${name} UNITY_BUILD OFF
                        LIBRARY_OUTPUT_DIRECTORY $<1:${PROJECT_BINARY_DIR}/plugins>)
endfunction()

# Builds and installs the plugin NAME.cpp, if it compiles and links with the libraries that are found:
#
#   clipcheck_add_adapter(NAME [HEADER FILE [UNDER FOLDER]] [LIBRARIES NAME...] [TRIAL CODE])
#
# TRIAL is a program to try in its place, for an adapter that is more than one file.
function(clipcheck_add_adapter name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "HEADER;UNDER;TRIAL" "LIBRARIES")
  set(folder "")
  set(libraries "")
  set(source "")
  if(arg_HEADER)
    string(TOUPPER ${name}_INCLUDE_DIR in_capitals)
    find_path(${name}_INCLUDE_DIR ${arg_HEADER} HINTS ${${in_capitals}} PATH_SUFFIXES ${arg_UNDER})
    set(folder ${${name}_INCLUDE_DIR})
  endif()
  foreach(library IN LISTS arg_LIBRARIES)
    find_library(${library}_LIBRARY ${library})
    list(APPEND libraries ${${library}_LIBRARY})
  endforeach()
  if(NOT DEFINED arg_TRIAL)
    set(arg_TRIAL "int main() {}")
    set(source ${name}.cpp)
  endif()
  list(TRANSFORM arg_LIBRARIES PREPEND lib OUTPUT_VARIABLE needs)
  string(JOIN " and " needs ${arg_HEADER} ${needs})
  clipcheck_try(${name} PART "the ${name} adapter" NEEDS "${needs}" CODE "${arg_TRIAL}"
                FOLDERS ${folder} LIBRARIES ${libraries} SOURCES ${source})
  if(NOT ${name}_USABLE)
    return()
  endif()
  clipcheck_add_plugin(${name} ${name}.cpp tried::${name})
  install(TARGETS ${name}_plugin DESTINATION ${parts_folder}/plugins COMPONENT program)
endfunction()

if(CLIPCHECK_EXTRAS)
  foreach(part adapters hosts/browser hosts/drivers hosts/models hosts/shader)
    add_subdirectory(${part})
  endforeach()
endif()
if(CLIPCHECK_SYSTEM_TESTS)
  add_subdirectory(tests/system)
endif()
if(CLIPCHECK_TESTS)
  add_subdirectory(bindings)
  add_subdirectory(tests)
endif()
if(CLIPCHECK_TESTS AND CLIPCHECK_BENCHMARKS)
  add_subdirectory(bench EXCLUDE_FROM_ALL)
endif()
