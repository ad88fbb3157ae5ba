# The plugin behind --shader. The shader compilers are looked for only when it runs.
find_library(vulkan_LIBRARY vulkan)
find_path(VULKAN_INCLUDE_DIR vulkan/vulkan.h)
find_path(SPIRV_INCLUDE_DIR spirv/unified1/spirv.hpp)
if(WIN32 OR NOT vulkan_LIBRARY OR NOT VULKAN_INCLUDE_DIR OR NOT SPIRV_INCLUDE_DIR)
  clipcheck_without(--shader "Vulkan, spirv-headers and POSIX")
  return()
endif()

clipcheck_add_plugin(shader plugin.cpp clipcheck_system ${vulkan_LIBRARY} fmt::fmt-header-only
  nlohmann_json::nlohmann_json)
target_sources(shader_plugin PRIVATE assumptions.cpp call_plan.cpp compiler.cpp culler_guesses.cpp
  culler_plan.cpp culler_profile.cpp guards.cpp kernel.cpp macros.cpp outline.cpp question.cpp
  settings.cpp source.cpp trial.cpp wrapper.cpp)
target_include_directories(shader_plugin PRIVATE ../drivers)
target_include_directories(shader_plugin SYSTEM PRIVATE ${VULKAN_INCLUDE_DIR} ${SPIRV_INCLUDE_DIR})
set_target_properties(shader_plugin PROPERTIES UNITY_BUILD ${CLIPCHECK_UNITY} CXX_VISIBILITY_PRESET hidden)
clipcheck_embed(shader_plugin naga.mjs)
install(TARGETS shader_plugin DESTINATION ${parts_folder}/plugins COMPONENT program)
