add_library(clipcheck_properties STATIC
  src/admission.cpp
  src/bridges/fuzz.cpp
  src/bridges/in_process.cpp
  src/bridges/property_test.cpp
  src/checks/agreement.cpp
  src/checks/area.cpp
  src/checks/attributes.cpp
  src/checks/bounds.cpp
  src/checks/estimate.cpp
  src/checks/image.cpp
  src/checks/match.cpp
  src/checks/patch.cpp
  src/checks/screen.cpp
  src/checks/shape.cpp
  src/checks/trial.cpp
  src/examine.cpp
  src/expectation.cpp
  src/families/exhaustive.cpp
  src/families/families.cpp
  src/families/ordinary.cpp
  src/families/polygons.cpp
  src/families/singular.cpp
  src/families/volumes.cpp
  src/families/walls.cpp
  src/follow_ups.cpp
  src/generators.cpp
  src/judge.cpp
  src/probe.cpp
  src/projective.cpp
  src/property.cpp
  src/search/mutate.cpp
  src/search/pool.cpp
  src/search/traits.cpp
  src/shrink.cpp
  src/tally.cpp
  src/viewing.cpp)
clipcheck_publish(properties)
target_compile_options(clipcheck_properties PRIVATE $<$<CONFIG:Release>:-O3>)
target_include_directories(clipcheck_properties PRIVATE src)
target_link_libraries(clipcheck_properties PUBLIC clipcheck_oracle rapidcheck)

if(CLIPCHECK_TESTS)
  add_executable(oracle_agreement tests/oracle_agreement.cpp)
  target_link_libraries(oracle_agreement PRIVATE clipcheck_properties clipcheck_cgal)
  add_test(NAME properties.TheThreeOraclesAgree COMMAND oracle_agreement 8000)
  add_test(NAME properties.TheThreeOraclesAgreeOnSmallNumbers COMMAND oracle_agreement exhaustive 211)
  add_test(NAME properties.TheOraclesAgreeOnRoundedPolygons COMMAND oracle_agreement polygons 1000)

  clipcheck_tests(properties LIBRARIES clipcheck_properties
    SOURCES tests/families_test.cpp tests/filters_test.cpp tests/judge_test.cpp tests/search_test.cpp
            tests/viewing_test.cpp)
  target_include_directories(properties_tests PRIVATE src)
endif()
