# Plugins that call other libraries' clippers and cullers.
clipcheck_add_adapter(mesa HEADER GL/osmesa.h LIBRARIES OSMesa)
clipcheck_add_adapter(sdl HEADER SDL2/SDL_rect.h LIBRARIES SDL2)
clipcheck_add_adapter(allegro HEADER allegro.h LIBRARIES alleg)
clipcheck_add_adapter(irrlicht LIBRARIES Irrlicht)
clipcheck_add_adapter(geos HEADER geos_c.h LIBRARIES geos_c)
clipcheck_add_adapter(agg HEADER agg_clip_liang_barsky.h UNDER agg2)
clipcheck_add_adapter(opencv HEADER opencv2/imgproc.hpp UNDER opencv4 LIBRARIES opencv_imgproc opencv_core)
clipcheck_add_adapter(cglm HEADER cglm/frustum.h)
clipcheck_add_adapter(imath HEADER Imath/ImathFrustumTest.h LIBRARIES Imath)
clipcheck_add_adapter(ogre HEADER OgreFrustum.h UNDER OGRE LIBRARIES OgreMain)
clipcheck_add_adapter(gz-math HEADER ignition/math/Frustum.hh UNDER ignition/math6 LIBRARIES ignition-math6)

if(TARGET agg_plugin AND NOT MSVC)
  # Its clipper is all in a header, and overflows on huge lines. That is for clipcheck to report.
  target_compile_options(agg_plugin PRIVATE -fwrapv -fno-sanitize=float-cast-overflow)
endif()

if(CLIPCHECK_TESTS)
  add_executable(confirm_culling confirm_culling.cpp)
  target_link_libraries(confirm_culling PRIVATE tried::cglm tried::imath tried::ogre tried::gz-math)
  add_executable(confirm confirm.cpp)
  target_link_libraries(confirm PRIVATE tried::sdl tried::allegro tried::irrlicht tried::geos tried::agg tried::opencv)
endif()
