cmake_minimum_required(VERSION 3.21)
project(clipcheck VERSION 0.1.0 LANGUAGES C CXX)

option(CLIPCHECK_TESTS "Build the tests (needs GoogleTest, CGAL and OSMesa)" ${PROJECT_IS_TOP_LEVEL})
option(CLIPCHECK_WERROR "Treat compiler warnings as errors" OFF)
option(CLIPCHECK_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# Fused multiply-add would make cases and error bounds depend on the machine.
add_compile_options(-ffp-contract=off -Wall -Wextra -Wpedantic -Wshadow)
# GCC 12 raises these, wrongly, inside Boost, RapidCheck and the JSON library once they are inlined.
foreach(warning stringop-overread maybe-uninitialized use-after-free)
  add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-${warning}>)
endforeach()
# -O3 takes longer to compile, and is no faster here.
add_compile_options($<$<CONFIG:Release>:-O2>)
if(CLIPCHECK_WERROR)
  add_compile_options(-Werror)
endif()
if(CLIPCHECK_SANITIZE)
  add_compile_options(-O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()

find_package(Boost 1.74 REQUIRED)
find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(Threads REQUIRED)
find_library(GMP_LIBRARY gmp REQUIRED)

if(CLIPCHECK_TESTS)
  enable_testing()
  find_package(GTest REQUIRED)
  include(GoogleTest)
endif()

# One test program a room: clipcheck_tests(ROOM SOURCES ... LIBRARIES ...).
function(clipcheck_tests room)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(${room}_tests ${arg_SOURCES})
  target_link_libraries(${room}_tests PRIVATE ${arg_LIBRARIES} GTest::gmock GTest::gtest_main)
  target_compile_definitions(${room}_tests PRIVATE CLIPCHECK_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  gtest_discover_tests(${room}_tests TEST_PREFIX "${room}." NO_PRETTY_VALUES DISCOVERY_MODE PRE_TEST
                       PROPERTIES TIMEOUT 300)
endfunction()

add_subdirectory(oracle)
add_subdirectory(impls)
add_subdirectory(properties)
add_subdirectory(corpus)
add_subdirectory(ci)
