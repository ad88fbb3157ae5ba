# robust.h as users build it: alone, as C99 or C++11, with strict warnings or with fast math.
add_compile_options(-Wconversion -Wsign-conversion -Wdouble-promotion -Wvla)
set(CMAKE_C_STANDARD 99)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_CXX_STANDARD 11)
include_directories(${PROJECT_SOURCE_DIR}/impls/include)

file(CONFIGURE OUTPUT as_cxx11.cpp CONTENT "#include \"clipcheck/impls/robust.h\"\n")
add_library(robust_as_cxx11 OBJECT ${CMAKE_CURRENT_BINARY_DIR}/as_cxx11.cpp)

foreach(name robust_floats robust_doubles robust_fast_math)
  clipcheck_add_plugin(${name} plugin.c)
endforeach()
target_compile_definitions(robust_doubles_plugin PRIVATE WITH_DOUBLES)
target_compile_options(robust_fast_math_plugin PRIVATE -O2 -ffast-math -ffp-contract=fast)

clipcheck_add_test(NAME ci.RobustHeader.Floats PLUGIN robust_floats_plugin ARGS --level strict --cases 3000)
clipcheck_add_test(NAME ci.RobustHeader.Doubles PLUGIN robust_doubles_plugin ARGS --level strict --cases 300)
clipcheck_add_test(NAME ci.RobustHeader.FastMath PLUGIN robust_fast_math_plugin ARGS --level strict --cases 3000)
# docs/reference/clippers.md says why depth clamp does not reach level strict.
clipcheck_add_test(NAME ci.RobustHeader.DepthClamp PLUGIN robust_floats_plugin
                   ARGS --profile [[{"depth_clamp": true}]] --cases 3000)
