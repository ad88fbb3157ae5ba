add_library(clipcheck_properties STATIC
  src/admission.cpp
  src/checks/agreement.cpp
  src/checks/area.cpp
  src/checks/attributes.cpp
  src/checks/bounds.cpp
  src/checks/patch.cpp
  src/checks/screen.cpp
  src/checks/shape.cpp
  src/checks/trial.cpp
  src/examine.cpp
  src/families/families.cpp
  src/families/ordinary.cpp
  src/families/singular.cpp
  src/families/polygons.cpp
  src/families/volumes.cpp
  src/families/walls.cpp
  src/follow_ups.cpp
  src/generators.cpp
  src/judge.cpp
  src/probe.cpp
  src/projective.cpp
  src/property.cpp
  src/shrink.cpp
  src/tally.cpp
  src/viewing.cpp)
add_library(clipcheck::properties ALIAS clipcheck_properties)
target_include_directories(clipcheck_properties PUBLIC include PRIVATE src)
target_link_libraries(clipcheck_properties PUBLIC clipcheck_oracle rapidcheck)

if(CLIPCHECK_TESTS)
  add_executable(oracle_agreement tests/oracle_agreement.cpp)
  target_link_libraries(oracle_agreement PRIVATE clipcheck_properties clipcheck_cgal)
  add_test(NAME properties.TheThreeOraclesAgree COMMAND oracle_agreement 20000)

  clipcheck_tests(properties SOURCES tests/families_test.cpp tests/judge_test.cpp
                  LIBRARIES clipcheck_properties)
endif()
