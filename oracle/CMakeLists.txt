add_library(clipcheck_oracle STATIC
  src/case.cpp
  src/clip.cpp
  src/corners.cpp
  src/fast.cpp
  src/rational.cpp
  src/reference.cpp
  src/viewing.cpp)
add_library(clipcheck::oracle ALIAS clipcheck_oracle)
target_include_directories(clipcheck_oracle PUBLIC include)
target_compile_features(clipcheck_oracle PUBLIC cxx_std_20)
target_link_libraries(clipcheck_oracle PUBLIC Boost::headers ${GMP_LIBRARY})

if(CLIPCHECK_TESTS)
  set(CGAL_DO_NOT_WARN_ABOUT_CMAKE_BUILD_TYPE TRUE)
  set(CGAL_DATA_DIR unused)
  find_package(CGAL REQUIRED)
  add_library(clipcheck_cgal STATIC cgal/second_opinion.cpp)
  target_include_directories(clipcheck_cgal PUBLIC cgal)
  target_link_libraries(clipcheck_cgal PUBLIC clipcheck_oracle PRIVATE CGAL::CGAL)
  # Instrumenting CGAL's templates takes minutes and checks none of our code.
  target_compile_options(clipcheck_cgal PRIVATE -O1 -g0 -fno-sanitize=all)

  clipcheck_tests(oracle SOURCES tests/clip_test.cpp tests/rational_test.cpp tests/viewing_test.cpp
                  LIBRARIES clipcheck_oracle)
endif()
