# The plugins that draw cases with an OpenGL or a Vulkan driver.
clipcheck_add_adapter(gl HEADER EGL/egl.h LIBRARIES EGL OpenGL TRIAL [[
  #include "gl_context.hpp"
  int main() { glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE); return eglGetError(); }]])

find_program(GLSLANG_PROGRAM glslangValidator)
execute_process(COMMAND ${GLSLANG_PROGRAM} --quiet -V --vn trial -DSECOND=smooth -o trial.h
                        ${CMAKE_CURRENT_SOURCE_DIR}/vulkan.frag
                WORKING_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR} RESULT_VARIABLE status OUTPUT_QUIET ERROR_QUIET)
if(status EQUAL 0)
  clipcheck_add_adapter(vulkan HEADER vulkan/vulkan.h LIBRARIES vulkan TRIAL [[
    #include "vulkan_device.hpp"
    VkPhysicalDeviceDepthClipControlFeaturesEXT newest_structure;
    int main() { clipcheck::adapters::vulkan::pick_device(""); }]])
else()
  clipcheck_without("the vulkan adapter" "a glslangValidator that can compile its shaders")
endif()

# Compiles a shader into the array `name` of shaders/`name`.h, and adds that to `includes`.
function(clipcheck_add_shader target source name)
  set(source ${CMAKE_CURRENT_SOURCE_DIR}/${source})
  add_custom_command(OUTPUT shaders/${name}.h DEPENDS ${source}
    COMMAND ${GLSLANG_PROGRAM} --quiet -V ${ARGN} --vn ${name} -o shaders/${name}.h ${source})
  target_sources(${target} PRIVATE shaders/${name}.h)
  set(includes "${includes}#include \"${name}.h\"\n" PARENT_SCOPE)
endfunction()

if(TARGET vulkan_plugin)
  set(includes "#include <cstdint>\n")
  foreach(role smooth noperspective)
    clipcheck_add_shader(vulkan_plugin vulkan.frag frag_${role} -DSECOND=${role})
  endforeach()
  set(clip_counts 0 2 0 2 8 0 4)
  set(cull_counts 0 0 2 2 0 8 4)
  foreach(clips culls IN ZIP_LISTS clip_counts cull_counts)
    clipcheck_add_shader(vulkan_plugin vulkan.vert vert_${clips}_${culls} -DCLIPS=${clips} -DCULLS=${culls})
  endforeach()
  file(CONFIGURE OUTPUT shaders/all.h CONTENT "${includes}")
  target_include_directories(vulkan_plugin SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
  # Vulkan's structures are meant to be zero where nothing is said.
  target_compile_options(vulkan_plugin PRIVATE $<$<NOT:$<BOOL:${MSVC}>>:-Wno-missing-field-initializers>)
endif()

# What the two pixel adapters share.
add_library(pixel_plugin OBJECT EXCLUDE_FROM_ALL pixel_options.cpp pixel_plugin.cpp)
set_target_properties(pixel_plugin PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_link_libraries(pixel_plugin PRIVATE clipcheck_plugin)
foreach(adapter gl_plugin vulkan_plugin)
  if(TARGET ${adapter})
    target_link_libraries(${adapter} PRIVATE pixel_plugin)
  endif()
endforeach()

if(CLIPCHECK_TESTS)
  add_executable(confirm_pixels direct/main.cpp direct/gl.cpp direct/vulkan.cpp)
  clipcheck_add_shader(confirm_pixels direct/shader.vert direct_vert)
  clipcheck_add_shader(confirm_pixels direct/shader.frag direct_frag)
  target_include_directories(confirm_pixels SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
  target_compile_options(confirm_pixels PRIVATE -Wno-missing-field-initializers)
  target_link_libraries(confirm_pixels PRIVATE ${EGL_LIBRARY} ${OpenGL_LIBRARY} ${vulkan_LIBRARY})

  # The tests preload these, into programs that may have no sanitizer.
  foreach(kind bare failing)
    add_library(${kind}_device MODULE ../../tests/devices/${kind}.cpp)
    target_compile_options(${kind}_device PRIVATE -fno-sanitize=all)
  endforeach()
  target_link_libraries(failing_device PRIVATE ${OpenGL_LIBRARY})
endif()
