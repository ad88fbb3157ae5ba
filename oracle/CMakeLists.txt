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
  target_include_directories(clipcheck_oracle SYSTEM PUBLIC ${GMP_INCLUDE_DIR})
  target_link_libraries(clipcheck_oracle PUBLIC ${GMP_LIBRARY})
else()
  target_compile_definitions(clipcheck_oracle PUBLIC CLIPCHECK_NO_GMP)
endif()

if(CLIPCHECK_EXTRAS AND CLIPCHECK_GMP)
  set(CGAL_DO_NOT_WARN_ABOUT_CMAKE_BUILD_TYPE TRUE)
  set(CGAL_DATA_DIR unused)
  find_package(CGAL QUIET)
endif()
if(CLIPCHECK_EXTRAS AND CLIPCHECK_GMP AND CGAL_FOUND)
  add_library(clipcheck_cgal STATIC
    cgal/given.cpp cgal/region.cpp cgal/second_opinion.cpp cgal/solid.cpp cgal/summary.cpp cgal/winding.cpp)
  clipcheck_group_sources(clipcheck_cgal)
  target_include_directories(clipcheck_cgal PUBLIC cgal)
  target_compile_definitions(clipcheck_cgal INTERFACE CLIPCHECK_CGAL)
  target_link_libraries(clipcheck_cgal PUBLIC clipcheck_oracle PRIVATE CGAL::CGAL)
  # Instrumenting CGAL's templates takes minutes and checks none of our code.
  target_compile_options(clipcheck_cgal PRIVATE $<$<BOOL:${CLIPCHECK_SANITIZE}>:-g0 -fno-sanitize=all>)
  # With this, a header that is under the GPL does not compile.
  target_compile_definitions(clipcheck_cgal PRIVATE CGAL_LICENSE_ERROR)
elseif(CLIPCHECK_EXTRAS)
  clipcheck_without("--cgal" "CGAL and GMP")
endif()

if(CLIPCHECK_TESTS)
  clipcheck_tests(oracle LIBRARIES clipcheck_oracle
    SOURCES tests/bounds_test.cpp tests/clip_test.cpp tests/int128_test.cpp tests/projection_test.cpp
            tests/rational_test.cpp tests/rotation_test.cpp tests/summary_test.cpp tests/viewing_test.cpp)
  add_executable(parts_agreement tests/parts_agreement.cpp)
  target_link_libraries(parts_agreement PRIVATE clipcheck_cgal)
  add_test(NAME oracle.PartsAndEveryVolumeAgreeWithCgal COMMAND parts_agreement 3000)
endif()
