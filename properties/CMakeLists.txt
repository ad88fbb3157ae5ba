clipcheck_module(geometry USES oracle HOT)
clipcheck_module(model USES geometry HOT)
clipcheck_module(generate USES model HOT)
clipcheck_module(judge USES model HOT)
clipcheck_module(run USES generate judge HOT)
clipcheck_module(explain USES run)
clipcheck_module(verdict USES explain COLD)
set(modules geometry model generate judge run explain verdict)
if(TARGET rapidcheck)
  target_link_libraries(clipcheck_generate PUBLIC rapidcheck)
  clipcheck_module(bridges USES verdict COLD)
  list(APPEND modules bridges)
endif()

clipcheck_compile_together(run geometry model generate judge)
clipcheck_compile_together(verdict explain)
clipcheck_archive(properties ${modules})
target_link_libraries(clipcheck_properties PUBLIC clipcheck_oracle)
if(TARGET rapidcheck)
  target_link_libraries(clipcheck_properties PUBLIC rapidcheck)
endif()

if(CLIPCHECK_TESTS)
  add_executable(oracle_agreement tests/oracle_agreement.cpp)
  target_link_libraries(oracle_agreement PRIVATE clipcheck_bridges clipcheck_cgal)
  add_test(NAME properties.TheThreeOraclesAgree COMMAND oracle_agreement 8000)
  add_test(NAME properties.TheThreeOraclesAgreeOnSmallNumbers COMMAND oracle_agreement exhaustive 211)
  add_test(NAME properties.TheOraclesAgreeOnRoundedPolygons COMMAND oracle_agreement polygons 1000)
  add_test(NAME properties.TheThreeOraclesAgreeInEverySetup
           COMMAND oracle_agreement setups $<IF:$<BOOL:${CLIPCHECK_SANITIZE}>,20,200>)

  add_executable(summary_agreement tests/summary_agreement.cpp)
  target_link_libraries(summary_agreement PRIVATE clipcheck_bridges clipcheck_cgal)
  add_test(NAME properties.TheSummariesAgree COMMAND summary_agreement $<IF:$<BOOL:${CLIPCHECK_SANITIZE}>,12,60>)

  add_library(damaged_answers STATIC
    tests/audit/cases.cpp tests/audit/damage.cpp tests/audit/right_answer.cpp
    tests/audit/areas.cpp tests/audit/given.cpp tests/audit/lines.cpp tests/audit/view.cpp)
  target_link_libraries(damaged_answers PUBLIC clipcheck_bridges)
  add_executable(judge_audit tests/audit/main.cpp)
  target_link_libraries(judge_audit PRIVATE damaged_answers)
  # The sanitizers are ten times as slow, and need only to see each path of the audit.
  add_test(NAME properties.NoPlainlyWrongAnswerPasses
           COMMAND judge_audit $<IF:$<BOOL:${CLIPCHECK_SANITIZE}>,4000,20000>)
  add_test(NAME properties.ABridgeMayGrazeAPlaneThatSlackTilts COMMAND judge_audit 1 8 186058 2)
  add_test(NAME properties.WhatIsDrawnInTheSlackIsNotSeen COMMAND judge_audit 1 7 161762 2)
  add_test(NAME properties.WhatIsDrawnPastAnUnclippedSideIsNotSeen COMMAND judge_audit 1 8 107465 2)
  add_test(NAME properties.AWrongDepthShowsAlongADiagonal COMMAND judge_audit 1 1 101162 2)
  add_test(NAME properties.ATriangleInADepthPlaneMayNotBeDoubled COMMAND judge_audit 1 1 20211 2)
  add_test(NAME properties.NoPlainlyWrongAnswerPassesInAnySetup
           COMMAND judge_audit setups $<IF:$<BOOL:${CLIPCHECK_SANITIZE}>,150,1500>)
  add_executable(rounding_audit tests/audit/rounding.cpp)
  target_link_libraries(rounding_audit PRIVATE damaged_answers)
  add_test(NAME properties.ProductsAndRectanglesRoundWithinTheirBounds
           COMMAND rounding_audit $<IF:$<BOOL:${CLIPCHECK_SANITIZE}>,300,3000>)
  add_executable(grazing_rings tests/audit/grazing.cpp)
  target_link_libraries(grazing_rings PRIVATE damaged_answers)
  add_test(NAME properties.ABridgeMayGrazeAnyPlaneInTheSlack COMMAND grazing_rings)
  add_executable(image_audit tests/audit/images.cpp)
  target_link_libraries(image_audit PRIVATE clipcheck_bridges)
  add_test(NAME properties.NoPlainlyWrongImagePasses COMMAND image_audit 1500)
  add_executable(summary_audit tests/audit/solid_part.cpp tests/audit/solid_view.cpp tests/audit/summaries.cpp)
  target_link_libraries(summary_audit PRIVATE clipcheck_bridges)
  add_test(NAME properties.NoClearlyWrongSummaryPasses
           COMMAND summary_audit $<IF:$<BOOL:${CLIPCHECK_SANITIZE}>,60,500>)
  add_executable(fast_path_agreement tests/fast_path_agreement.cpp)
  target_link_libraries(fast_path_agreement PRIVATE damaged_answers)
  add_test(NAME properties.TheFastPathAcceptsNothingThatIsRefused COMMAND fast_path_agreement 100000)

  file(GLOB tests CONFIGURE_DEPENDS tests/*_test.cpp)
  clipcheck_tests(properties SOURCES ${tests} LIBRARIES clipcheck_bridges damaged_answers)
  # That suite is meant to fail, so it is disabled, and only this test runs it.
  add_test(NAME properties.AMisspeltProfileFailsItsTest
           COMMAND properties_tests --gtest_also_run_disabled_tests --gtest_filter=DISABLED_MisspeltProfile.*)
  set_tests_properties(properties.AMisspeltProfileFailsItsTest PROPERTIES PASS_REGULAR_EXPRESSION "\"Far\".*1 FAILED TEST")
endif()
