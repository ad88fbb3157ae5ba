add_library(clipcheck_impls INTERFACE)
clipcheck_publish(impls)
target_compile_features(clipcheck_impls INTERFACE cxx_std_20)

# Without Highway's library to ask the machine, there is only the vector unit that is compiled for.
# Highway's assertions call that library too.
set(without_library -DHWY_COMPILE_ONLY_STATIC -DHWY_IS_DEBUG_BUILD=0)

function(clipcheck_add_batch target type library)
  add_library(${target} ${type} src/batch.cpp)
  target_include_directories(${target} PRIVATE src)
  target_include_directories(${target} SYSTEM PRIVATE ${HWY_INCLUDE_DIR})
  target_link_libraries(${target} PUBLIC clipcheck_impls)
  set_target_properties(${target} PROPERTIES UNITY_BUILD OFF POSITION_INDEPENDENT_CODE ON)
  if(library)
    target_link_libraries(${target} PRIVATE ${library})
  else()
    target_compile_definitions(${target} PRIVATE ${without_library})
  endif()
endfunction()

if(HWY_LIBRARY)
  set(highway LIBRARIES ${HWY_LIBRARY})
else()
  set(highway OPTIONS ${without_library})
endif()
clipcheck_try(HWY PART "the batch clipper" NEEDS Highway FOLDERS ${HWY_INCLUDE_DIR} ${highway} SOURCES src/batch.cpp)
if(HWY_USABLE)
  clipcheck_add_batch(clipcheck_batch STATIC "${HWY_LIBRARY}")
  clipcheck_publish(batch)
  if(CLIPCHECK_STANDALONE)
    clipcheck_add_batch(clipcheck_plain_batch OBJECT "")
  endif()
endif()

if(CLIPCHECK_TESTS)
  # Clippers that exist to test the judge: some wrong on purpose, some right in unusual ways.
  file(GLOB planted CONFIGURE_DEPENDS tests/planted/*.cpp)
  add_library(clipcheck_specimens STATIC ${planted})
  target_include_directories(clipcheck_specimens PUBLIC tests/planted)
  target_link_libraries(clipcheck_specimens PUBLIC clipcheck_impls)
  set_target_properties(clipcheck_specimens PROPERTIES POSITION_INDEPENDENT_CODE ON)

  # The same for frustum tests, screen bounds and areas.
  file(GLOB cullers CONFIGURE_DEPENDS tests/planted/cullers/*.cpp)
  add_library(clipcheck_cullers STATIC ${cullers})
  target_include_directories(clipcheck_cullers PUBLIC tests/planted/cullers)
  target_compile_features(clipcheck_cullers PUBLIC cxx_std_20)
  set_target_properties(clipcheck_cullers PROPERTIES POSITION_INDEPENDENT_CODE ON)

  find_path(GLM_INCLUDE_DIR glm/glm.hpp REQUIRED)
  clipcheck_tests(impls LIBRARIES clipcheck_batch
    SOURCES tests/batch_test.cpp tests/clippers_test.cpp tests/culling_test.cpp tests/robust_test.cpp
            tests/viewing_test.cpp)
endif()
