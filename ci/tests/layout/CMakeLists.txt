# Checks that the modules keep to their arrows, and that no name has two definitions.
get_property(modules GLOBAL PROPERTY CLIPCHECK_MODULES)
file(CONFIGURE OUTPUT main.cpp CONTENT "int main() {}\n")
set(table "")
set(includes "")
foreach(module IN LISTS modules)
  get_target_property(parent clipcheck_${module} SOURCE_DIR)
  get_target_property(uses clipcheck_${module} CLIPCHECK_USES)
  list(JOIN uses " " uses)
  string(APPEND table "${parent}/${module}\t${uses}\n")

  file(GLOB_RECURSE headers CONFIGURE_DEPENDS ${parent}/${module}/*.hpp)
  list(TRANSFORM headers REPLACE ".+" "#include \"\\0\"\n")
  string(APPEND includes ${headers})

  # A call against the arrows is an undefined symbol here. The sanitizers would only slow the link.
  if(NOT CLIPCHECK_SANITIZE)
    add_executable(${module}_alone ${CMAKE_CURRENT_BINARY_DIR}/main.cpp $<TARGET_OBJECTS:clipcheck_${module}>)
    target_link_libraries(${module}_alone PRIVATE clipcheck_${module})
  endif()
endforeach()

# Two headers that define the same name cannot both be included here.
file(GLOB_RECURSE headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/oracle/*.hpp)
list(TRANSFORM headers REPLACE ".+" "#include \"\\0\"\n")
string(APPEND includes ${headers})
file(CONFIGURE OUTPUT all_headers.cpp CONTENT "${includes}")
add_library(all_headers OBJECT ${CMAKE_CURRENT_BINARY_DIR}/all_headers.cpp)
target_link_libraries(all_headers PRIVATE clipcheck_bridges clipcheck_cli)
target_include_directories(all_headers PRIVATE ${PROJECT_SOURCE_DIR}/oracle/src)
target_compile_options(all_headers PRIVATE -O0)

file(CONFIGURE OUTPUT modules.txt CONTENT "${table}")
add_test(NAME ci.Layout COMMAND ${SCHEMA_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/layout.py
         ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_BINARY_DIR}/modules.txt)
add_test(NAME ci.TheManualHasNoBrokenLink COMMAND ${SCHEMA_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/../system/links.py
         ${PROJECT_SOURCE_DIR})
add_test(NAME ci.VcpkgHasEachBoostHeader COMMAND ${SCHEMA_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/vcpkg_ports.py
         ${PROJECT_SOURCE_DIR})
