add_library(clipcheck_impls INTERFACE)
add_library(clipcheck::impls ALIAS clipcheck_impls)
target_include_directories(clipcheck_impls INTERFACE include)
target_compile_features(clipcheck_impls INTERFACE cxx_std_20)

if(CLIPCHECK_TESTS)
  # Clippers that exist to test the judge: some wrong on purpose, some right in unusual ways.
  add_library(clipcheck_specimens STATIC planted/line_faults.cpp planted/polygon_faults.cpp
    planted/runtime_faults.cpp planted/sound.cpp planted/specimens.cpp)
  target_include_directories(clipcheck_specimens PUBLIC planted)
  target_link_libraries(clipcheck_specimens PUBLIC clipcheck_impls)
  set_target_properties(clipcheck_specimens PROPERTIES POSITION_INDEPENDENT_CODE ON)

  clipcheck_tests(impls SOURCES tests/clippers_test.cpp LIBRARIES clipcheck_impls)
endif()
