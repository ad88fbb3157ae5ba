# The plugin behind --shader. The shader compilers are looked for only when it runs.
find_library(vulkan_LIBRARY vulkan)
find_path(VULKAN_INCLUDE_DIR vulkan/vulkan.h)
find_path(SPIRV_INCLUDE_DIR spirv/unified1/spirv.hpp)
clipcheck_try(shader PART --shader NEEDS "Vulkan, spirv-headers and POSIX"
  FOLDERS ${VULKAN_INCLUDE_DIR} ${SPIRV_INCLUDE_DIR} LIBRARIES ${vulkan_LIBRARY} CODE [[
    #include <spirv/unified1/spirv.hpp>
    #include "vulkan_device.hpp"
    static_assert(spv::Version >= 0x10300, "older than SPIR-V 1.3");
    int main() { clipcheck::adapters::vulkan::pick_device(""); }]])
if(NOT shader_USABLE)
  return()
endif()

clipcheck_add_plugin(shader plugin.cpp clipcheck_system tried::shader fmt::fmt-header-only
  nlohmann_json::nlohmann_json)
target_sources(shader_plugin PRIVATE assumptions.cpp call_plan.cpp clipper_answer.cpp clipper_plan.cpp
  clipper_trial.cpp compiler.cpp culler_guesses.cpp culler_plan.cpp culler_profile.cpp culler_trial.cpp
  guards.cpp imports.cpp kernel.cpp macros.cpp outline.cpp precision.cpp question.cpp settings.cpp
  source.cpp trial.cpp wrapper.cpp)
target_include_directories(shader_plugin PRIVATE ../drivers)
set_target_properties(shader_plugin PROPERTIES UNITY_BUILD ${CLIPCHECK_UNITY} CXX_VISIBILITY_PRESET hidden)
clipcheck_embed(shader_plugin naga.mjs)
install(TARGETS shader_plugin DESTINATION ${parts_folder}/plugins COMPONENT program)
