cmake_minimum_required(VERSION 3.21)
project(clipcheck VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "An exact oracle and a property-based verifier for clippers")

option(CLIPCHECK_TESTS "Build the tests, which need every optional library" OFF)
option(CLIPCHECK_EXTRAS "Build the adapters, the model reader and the CGAL check where their libraries are found"
       ${PROJECT_IS_TOP_LEVEL})
option(CLIPCHECK_UNITY "Compile many files as one unit, which is several times as fast" ON)
set(CLIPCHECK_UNIT_BYTES 1000000 CACHE STRING
    "How many bytes of source are compiled at a time. Less makes one edit quicker to build")
option(CLIPCHECK_GMP "Use GMP if it is found, and otherwise Boost's slower integers" ON)
option(CLIPCHECK_STANDALONE "Install a program that needs no library but the system's C library" OFF)
option(CLIPCHECK_POSIX_ONLY "On Linux, make only the calls that macOS and the BSDs have" OFF)
set(CLIPCHECK_SOURCES "" CACHE PATH "Take every library from this folder's include/ and pugixml/, as source")
option(CLIPCHECK_WERROR "Treat compiler warnings as errors" OFF)
option(CLIPCHECK_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

# These two follow the tests unless they are set. A cached default would stay off if the tests were
# turned on later. The system tests are those that any system can run.
foreach(name CLIPCHECK_BENCHMARKS CLIPCHECK_SYSTEM_TESTS)
  if(NOT DEFINED ${name})
    set(${name} ${CLIPCHECK_TESTS})
  endif()
endforeach()

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_UNITY_BUILD ${CLIPCHECK_UNITY})
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

if(MINGW)
  enable_language(RC)
endif()

include(GNUInstallDirs)
set(parts_folder ${CMAKE_INSTALL_LIBDIR}/clipcheck)
include(ci/cmake/compilers.cmake)
include(ci/cmake/optional.cmake)
include(ci/cmake/libraries.cmake)
include(ci/cmake/modules.cmake)
include(ci/cmake/clipcheck_add_test.cmake)

if(CLIPCHECK_TESTS)
  set(CLIPCHECK_EXTRAS ON)
  find_package(GTest REQUIRED)
  include(GoogleTest)
endif()
if(CLIPCHECK_TESTS OR CLIPCHECK_SYSTEM_TESTS)
  enable_testing()
endif()

add_subdirectory(oracle)
add_subdirectory(impls)
add_subdirectory(properties)
add_subdirectory(corpus)
add_subdirectory(ci)
if(PROJECT_IS_TOP_LEVEL)
  include(ci/cmake/package.cmake)
endif()
