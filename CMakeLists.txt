cmake_minimum_required(VERSION 3.21)
project(clipcheck VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "An exact oracle and a property-based verifier for clippers")

option(CLIPCHECK_TESTS "Build the tests, which need every optional library" ${PROJECT_IS_TOP_LEVEL})
option(CLIPCHECK_EXTRAS "Build the adapters, the model reader and the CGAL check where their libraries are found"
       ${PROJECT_IS_TOP_LEVEL})
option(CLIPCHECK_BENCHMARKS "Build the benchmarks, along with the tests" ${CLIPCHECK_TESTS})
option(CLIPCHECK_UNITY "Compile each room as a few large files, which takes half the time" ON)
option(CLIPCHECK_WERROR "Treat compiler warnings as errors" OFF)
option(CLIPCHECK_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_UNITY_BUILD ${CLIPCHECK_UNITY})
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

# Fused multiply-add would make cases and error bounds depend on the machine, and a parent project's
# -ffast-math would break them.
add_compile_options(-fno-fast-math -ffp-contract=off -Wall -Wextra -Wpedantic -Wshadow)
# GCC 12 raises these, wrongly, inside Boost, RapidCheck and the JSON library once they are inlined.

foreach(warning stringop-overread maybe-uninitialized use-after-free restrict)
  add_compile_options($<$<COMPILE_LANG_AND_ID:CXX,GNU>:-Wno-${warning}>)
endforeach()
add_compile_options($<$<COMPILE_LANG_AND_ID:CXX,GNU>:-Wno-subobject-linkage>)
# -O3 takes longer to compile, and pays only in the rooms that ask for it.
add_compile_options($<$<CONFIG:Release>:-O2>)
if(CLIPCHECK_WERROR)
  add_compile_options(-Werror)
endif()
if(CLIPCHECK_SANITIZE)
  add_compile_options(-g1 -fsanitize=address,undefined -fno-sanitize-recover=all)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()

include(GNUInstallDirs)
include(ci/cmake/rooms.cmake)
include(ci/cmake/clipcheck_add_test.cmake)

find_package(Boost 1.74 REQUIRED)
find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(pugixml REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(Threads REQUIRED)
find_library(GMP_LIBRARY gmp REQUIRED)
find_library(HWY_LIBRARY hwy REQUIRED)

if(CLIPCHECK_TESTS)
  set(CLIPCHECK_EXTRAS ON)
  set(need_extra REQUIRED)
  enable_testing()
  find_package(GTest REQUIRED)
  include(GoogleTest)
else()
  set(need_extra "")
endif()

add_subdirectory(oracle)
add_subdirectory(impls)
add_subdirectory(properties)
add_subdirectory(corpus)
add_subdirectory(ci)
if(PROJECT_IS_TOP_LEVEL)
  include(ci/cmake/package.cmake)
endif()
