# Plugins that call other libraries' clippers and cullers.
clipcheck_add_adapter(mesa OSMesa)
clipcheck_add_adapter(sdl SDL2)
clipcheck_add_adapter(allegro alleg)
if(NOT MSVC)  # it calls a function by its mangled name
  clipcheck_add_adapter(irrlicht Irrlicht)
endif()
clipcheck_add_adapter(geos geos_c)

find_path(AGG_INCLUDE_DIR agg_clip_liang_barsky.h PATH_SUFFIXES agg2)
if(AGG_INCLUDE_DIR)
  include_directories(SYSTEM ${AGG_INCLUDE_DIR})
  clipcheck_add_adapter(agg)
  # Its clipper is all in a header, and overflows on huge lines. That is for clipcheck to report.
  target_compile_options(agg_plugin PRIVATE $<$<NOT:$<BOOL:${MSVC}>>:-fwrapv -fno-sanitize=float-cast-overflow>)
else()
  clipcheck_without("the agg adapter" "AGG's headers")
endif()

find_path(OPENCV_INCLUDE_DIR opencv2/imgproc.hpp PATH_SUFFIXES opencv4)
if(OPENCV_INCLUDE_DIR)
  include_directories(SYSTEM ${OPENCV_INCLUDE_DIR})
  clipcheck_add_adapter(opencv opencv_imgproc opencv_core)
else()
  clipcheck_without("the opencv adapter" "OpenCV's headers")
endif()

# clipcheck_add_adapter_with(NAME HEADER FOLDER [LIBRARY...]), where HEADER may be under FOLDER.
function(clipcheck_add_adapter_with name header folder)
  find_path(${name}_INCLUDE_DIR ${header} PATH_SUFFIXES ${folder})
  if(NOT ${name}_INCLUDE_DIR)
    clipcheck_without("the ${name} adapter" ${header})
    return()
  endif()
  include_directories(SYSTEM ${${name}_INCLUDE_DIR})
  clipcheck_add_adapter(${name} ${ARGN})
endfunction()

clipcheck_add_adapter_with(cglm cglm/frustum.h .)
clipcheck_add_adapter_with(imath Imath/ImathFrustumTest.h . Imath)
clipcheck_add_adapter_with(ogre OgreFrustum.h OGRE OgreMain)
clipcheck_add_adapter_with(gz-math ignition/math/Frustum.hh ignition/math6 ignition-math6)

if(CLIPCHECK_TESTS)
  add_executable(confirm_culling confirm_culling.cpp)
  target_link_libraries(confirm_culling PRIVATE ${Imath_LIBRARY} ${OgreMain_LIBRARY} ${ignition-math6_LIBRARY})
  add_executable(confirm confirm.cpp)
  target_link_libraries(confirm PRIVATE ${SDL2_LIBRARY} ${alleg_LIBRARY} ${Irrlicht_LIBRARY}
                        ${geos_c_LIBRARY} ${opencv_imgproc_LIBRARY} ${opencv_core_LIBRARY})
endif()
