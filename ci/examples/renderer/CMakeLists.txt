# A renderer that gates its clipper with clipcheck: installed, or with -DCLIPCHECK_URL from git.
cmake_minimum_required(VERSION 3.21)
project(renderer CXX)
enable_testing()
find_package(GTest REQUIRED)

if(CLIPCHECK_URL)
  include(FetchContent)
  FetchContent_Declare(clipcheck GIT_REPOSITORY ${CLIPCHECK_URL} GIT_TAG main)
  FetchContent_MakeAvailable(clipcheck)
elseif(NOT TARGET clipcheck::clipcheck)
  find_package(clipcheck REQUIRED)
endif()

# A GoogleTest test for each property.
add_executable(clip_test clip_test.cpp)
target_link_libraries(clip_test PRIVATE clipcheck::properties GTest::gtest_main)
add_test(NAME renderer.properties COMMAND clip_test)

# The same for a clipper with known faults: cmake --build . --target known_test
add_executable(known_test EXCLUDE_FROM_ALL known_test.cpp)
target_link_libraries(known_test PRIVATE clipcheck::corpus GTest::gtest_main)

# The gate, which survives a crash or a hang.
add_library(clip_plugin MODULE clip_plugin.cpp)
target_link_libraries(clip_plugin PRIVATE clipcheck::plugin)
target_compile_features(clip_plugin PRIVATE cxx_std_17)
clipcheck_add_test(NAME renderer.gate PLUGIN clip_plugin ARGS --cases 20000)

# For Clang or AFL++: cmake --build . --target clip_fuzzer
add_executable(clip_fuzzer EXCLUDE_FROM_ALL clip_fuzzer.cpp)
target_compile_options(clip_fuzzer PRIVATE -fsanitize=fuzzer,address,undefined)
target_link_libraries(clip_fuzzer PRIVATE clipcheck::properties -fsanitize=fuzzer,address,undefined)
