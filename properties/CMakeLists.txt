add_library(clipcheck_properties STATIC
  src/admission.cpp
  src/checks/agreement.cpp
  src/checks/bounds.cpp
  src/checks/shape.cpp
  src/checks/trial.cpp
  src/examine.cpp
  src/families/families.cpp
  src/families/ordinary.cpp
  src/families/singular.cpp
  src/families/walls.cpp
  src/follow_ups.cpp
  src/generators.cpp
  src/judge.cpp
  src/property.cpp
  src/shrink.cpp
  src/tally.cpp)
add_library(clipcheck::properties ALIAS clipcheck_properties)
target_include_directories(clipcheck_properties PUBLIC include PRIVATE src)
target_link_libraries(clipcheck_properties PUBLIC clipcheck_oracle rapidcheck)
# GCC 12 raises both, wrongly, inside Boost's small_vector and RapidCheck's Maybe once they are inlined.
set_source_files_properties(src/checks/agreement.cpp src/checks/shape.cpp src/checks/trial.cpp
  PROPERTIES COMPILE_OPTIONS $<$<CXX_COMPILER_ID:GNU>:-Wno-stringop-overread>)
set_source_files_properties(src/shrink.cpp src/generators.cpp
  PROPERTIES COMPILE_OPTIONS $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)

if(CLIPCHECK_TESTS)
  add_executable(oracle_agreement tests/oracle_agreement.cpp)
  target_link_libraries(oracle_agreement PRIVATE clipcheck_properties clipcheck_cgal)
  add_test(NAME properties.TheThreeOraclesAgree COMMAND oracle_agreement 20000)

  clipcheck_tests(properties SOURCES tests/families_test.cpp tests/judge_test.cpp
                  LIBRARIES clipcheck_properties)
endif()
