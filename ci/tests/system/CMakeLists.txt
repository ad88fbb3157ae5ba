# These tests need no library, so they run on any system.
add_library(unruly_plugin MODULE unruly.c)
add_executable(unruly_program unruly.c)
target_compile_definitions(unruly_program PRIVATE AS_PROGRAM)
foreach(target unruly_plugin unruly_program)
  target_link_libraries(${target} PRIVATE clipcheck_plugin)
  target_compile_options(${target} PRIVATE $<$<BOOL:${CLIPCHECK_SANITIZE}>:-fno-sanitize=all>)
  set_target_properties(${target} PROPERTIES PREFIX "" UNITY_BUILD OFF)
endforeach()

# What users copy or include, as this compiler and its system's headers take it.
add_library(as_users_build OBJECT headers.cpp ../../templates/clipper.c ../../templates/clipper.cpp
            ../../templates/rasteriser.c ../../examples/corpus.c ../robust/plugin.c)
target_include_directories(as_users_build SYSTEM PRIVATE ${PROJECT_SOURCE_DIR}/corpus/data)
target_link_libraries(as_users_build PRIVATE clipcheck_plugin clipcheck_impls)
set_target_properties(as_users_build PROPERTIES UNITY_BUILD OFF C_STANDARD 99 C_EXTENSIONS OFF)

find_package(Python3 REQUIRED COMPONENTS Interpreter)
set(watches $<AND:$<NOT:$<BOOL:${CLIPCHECK_POSIX_ONLY}>>,$<PLATFORM_ID:Linux,Windows>>)
add_test(NAME ci.System COMMAND ${Python3_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/clippers.py
         $<TARGET_FILE:clipcheck> $<TARGET_FILE:unruly_plugin> $<TARGET_FILE:unruly_program> ${watches})
