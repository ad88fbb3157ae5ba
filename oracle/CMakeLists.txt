file(GLOB sources CONFIGURE_DEPENDS src/*.cpp)
add_library(clipcheck_oracle STATIC ${sources})
clipcheck_group_sources(clipcheck_oracle)
clipcheck_publish(oracle)
target_compile_options(clipcheck_oracle PRIVATE ${hot_options})
target_compile_features(clipcheck_oracle PUBLIC cxx_std_20)
target_link_libraries(clipcheck_oracle PUBLIC Boost::headers)
# Boost 1.74 derives from std::unary_function, which libc++ has dropped.
target_compile_definitions(clipcheck_oracle PUBLIC _LIBCPP_ENABLE_CXX17_REMOVED_UNARY_BINARY_FUNCTION)
if(CLIPCHECK_GMP)
  # vcpkg puts its libraries in the build folder, and CMake exports such a path only inside an expression.
  target_include_directories(clipcheck_oracle SYSTEM PUBLIC $<1:${GMP_INCLUDE_DIR}>)
  target_link_libraries(clipcheck_oracle PUBLIC ${GMP_LIBRARY})
else()
  target_compile_definitions(clipcheck_oracle PUBLIC CLIPCHECK_NO_GMP)
endif()

if(CLIPCHECK_EXTRAS AND CLIPCHECK_GMP AND NOT CMAKE_DISABLE_FIND_PACKAGE_CGAL)
  # CGAL is all headers. Its own CMake package is not used, because it stops CMake if it misses a library.
  find_path(CGAL_INCLUDE_DIR CGAL/version.h HINTS ${CGAL_DIR} ${CGAL_DIR}/../../.. ${CGAL_ROOT} PATH_SUFFIXES include)
  find_path(MPFR_INCLUDE_DIR mpfr.h)
  find_library(MPFR_LIBRARY mpfr)
  find_library(GMPXX_LIBRARY gmpxx)
  # Its intervals change the rounding mode.
  set(cgal_options $<$<CXX_COMPILER_ID:GNU>:-frounding-math> $<$<BOOL:${MSVC}>:/fp:strict>)
  if(GMPXX_LIBRARY)
    # CGAL can do without GMP's C++ classes, which link only if they were built with our C++ library.
    include(CheckCXXSourceCompiles)
    set(CMAKE_REQUIRED_QUIET ON)
    set(CMAKE_REQUIRED_INCLUDES ${GMP_INCLUDE_DIR})
    set(CMAKE_REQUIRED_LIBRARIES ${GMPXX_LIBRARY} ${GMP_LIBRARY})
    check_cxx_source_compiles("#include <gmpxx.h>\n#include <iostream>\nint main() { std::cout << mpq_class(); }"
                              CLIPCHECK_GMPXX_LINKS)
  endif()
  if(CLIPCHECK_GMPXX_LINKS)
    list(APPEND cgal_options -DCGAL_USE_GMPXX=1 LIBRARIES ${GMPXX_LIBRARY} ARCHIVES gmpxx)
  endif()
  clipcheck_try(CGAL PART --cgal NEEDS "CGAL 5 or 6, and MPFR" OPTIONS ${cgal_options}
    FOLDERS ${CGAL_INCLUDE_DIR} ${MPFR_INCLUDE_DIR} ${GMP_INCLUDE_DIR}
    LIBRARIES ${MPFR_LIBRARY} ${GMP_LIBRARY} Boost::headers Threads::Threads ARCHIVES mpfr CODE [[
      #include <CGAL/version.h>
      static_assert(CGAL_VERSION_NR >= 1050000000 && CGAL_VERSION_NR < 1070000000, "not CGAL 5 or 6");
      #include <CGAL/Exact_predicates_exact_constructions_kernel.h>
      int main() { return CGAL::Epeck::FT(1) / 3 < 0; }]])
elseif(CLIPCHECK_EXTRAS)
  clipcheck_without(--cgal "CGAL and GMP")
endif()
if(CGAL_USABLE)
  add_library(clipcheck_cgal STATIC
    cgal/given.cpp cgal/region.cpp cgal/second_opinion.cpp cgal/solid.cpp cgal/summary.cpp cgal/winding.cpp)
  clipcheck_group_sources(clipcheck_cgal)
  target_include_directories(clipcheck_cgal PUBLIC cgal)
  target_compile_definitions(clipcheck_cgal INTERFACE CLIPCHECK_CGAL)
  target_link_libraries(clipcheck_cgal PUBLIC clipcheck_oracle PRIVATE tried::CGAL)
  # Instrumenting CGAL's templates takes minutes and checks none of our code.
  target_compile_options(clipcheck_cgal PRIVATE $<$<BOOL:${CLIPCHECK_SANITIZE}>:-g0 -fno-sanitize=all>)
  # With this, a header that is under the GPL does not compile.
  target_compile_definitions(clipcheck_cgal PRIVATE CGAL_LICENSE_ERROR)
endif()

if(CLIPCHECK_TESTS)
  clipcheck_tests(oracle LIBRARIES clipcheck_oracle
    SOURCES tests/bounds_test.cpp tests/clip_test.cpp tests/int128_test.cpp tests/projection_test.cpp
            tests/rational_test.cpp tests/rotation_test.cpp tests/summary_test.cpp tests/viewing_test.cpp)
  add_executable(parts_agreement tests/parts_agreement.cpp)
  target_link_libraries(parts_agreement PRIVATE clipcheck_cgal)
  add_test(NAME oracle.PartsAndEveryVolumeAgreeWithCgal COMMAND parts_agreement 3000)
endif()
