#include "kernel.hpp"

#include <array>
#include <spirv/unified1/spirv.hpp>

#include "guards.hpp"

namespace clipcheck::shader {
namespace {

using adapters::vulkan::must;
using adapters::vulkan::PhysicalDevice;

VkPhysicalDeviceFeatures features_for(const PhysicalDevice& physical, const Spirv& spirv) {
  VkPhysicalDeviceFeatures wanted{};
  const auto want = [&](VkBool32 VkPhysicalDeviceFeatures::*feature, const char* name) {
    if (physical.features.*feature == VK_FALSE)
      throw std::runtime_error(physical.description() + " lacks " + name +
                               ", which the shader needs");
    wanted.*feature = VK_TRUE;
  };
  for (const std::uint32_t capability : capabilities_of(spirv)) {
    if (capability == spv::CapabilityFloat64) {
      want(&VkPhysicalDeviceFeatures::shaderFloat64, "shaderFloat64");
    } else if (capability == spv::CapabilityInt64) {
      want(&VkPhysicalDeviceFeatures::shaderInt64, "shaderInt64");
    } else if (capability != spv::CapabilityMatrix && capability != spv::CapabilityShader) {
      throw std::runtime_error("the shader needs the SPIR-V capability " +
                               std::to_string(capability) +
                               "; clipcheck runs plain arithmetic of 32 and 64 bits");
    }
  }
  return wanted;
}

constexpr VkDescriptorType storage = VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;

VkDescriptorSetLayout layout_of_two_buffers(VkDevice device) {
  const std::array<VkDescriptorSetLayoutBinding, 2> bindings{
      {{0, storage, 1, VK_SHADER_STAGE_COMPUTE_BIT, nullptr},
       {1, storage, 1, VK_SHADER_STAGE_COMPUTE_BIT, nullptr}}};
  const VkDescriptorSetLayoutCreateInfo info{VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                                             nullptr, 0, 2, bindings.data()};
  VkDescriptorSetLayout layout{};
  must(vkCreateDescriptorSetLayout(device, &info, nullptr, &layout), "lay out the buffers");
  return layout;
}

VkDescriptorSet set_of(VkDevice device, VkDescriptorSetLayout layout,
                       const std::array<VkBuffer, 2>& buffers) {
  const VkDescriptorPoolSize size{storage, 2};
  const VkDescriptorPoolCreateInfo pool_info{
      VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO, nullptr, 0, 1, 1, &size};
  VkDescriptorPool pool{};
  must(vkCreateDescriptorPool(device, &pool_info, nullptr, &pool), "make a descriptor pool");
  const VkDescriptorSetAllocateInfo info{VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO, nullptr,
                                         pool, 1, &layout};
  VkDescriptorSet set{};
  must(vkAllocateDescriptorSets(device, &info, &set), "make a descriptor set");
  for (const std::uint32_t binding : {0, 1}) {
    const VkDescriptorBufferInfo whole{buffers.at(binding), 0, VK_WHOLE_SIZE};
    const VkWriteDescriptorSet write{VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                     nullptr,
                                     set,
                                     binding,
                                     0,
                                     1,
                                     storage,
                                     nullptr,
                                     &whole,
                                     nullptr};
    vkUpdateDescriptorSets(device, 1, &write, 0, nullptr);
  }
  return set;
}

}  // namespace

PhysicalDevice device_for_kernel(std::string_view text) {
  // Lavapipe would spend many seconds optimising a function with arrays for eight SIMD lanes, of
  // which only one is used. These settings prevent that, unless the user has set them.
  setenv("LP_NATIVE_VECTOR_WIDTH", "128", 0);
  setenv("GALLIVM_PERF", "nopt", 0);
  return adapters::vulkan::pick_device(text);
}

Kernel::Kernel(const PhysicalDevice& physical, const Spirv& spirv)
    : device_(physical, features_for(physical, spirv)),
      questions_(device_.host_buffer(CLIPCHECK_MAX_BATCH * sizeof(Question),
                                     VK_BUFFER_USAGE_STORAGE_BUFFER_BIT)),
      replies_(device_.host_buffer(CLIPCHECK_MAX_BATCH * sizeof(Reply),
                                   VK_BUFFER_USAGE_STORAGE_BUFFER_BIT)) {
  VkDevice device = device_.handle();
  VkDescriptorSetLayout set_layout = layout_of_two_buffers(device);
  buffers_ = set_of(device, set_layout, {questions_.handle, replies_.handle});
  const VkPipelineLayoutCreateInfo layout{
      VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO, nullptr, 0, 1, &set_layout, 0, nullptr};
  must(vkCreatePipelineLayout(device, &layout, nullptr, &layout_), "lay out the pipeline");
  VkComputePipelineCreateInfo pipeline{};
  pipeline.sType = VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO;
  pipeline.stage = {VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
                    nullptr,
                    0,
                    VK_SHADER_STAGE_COMPUTE_BIT,
                    device_.shader(spirv),
                    "main",
                    nullptr};
  pipeline.layout = layout_;
  must(vkCreateComputePipelines(device, VK_NULL_HANDLE, 1, &pipeline, nullptr, &pipeline_),
       "compile the shader");
}

std::span<const Reply> Kernel::run(std::span<const Question> questions) const {
  std::ranges::copy(questions, static_cast<Question*>(questions_.data));
  const std::span replies(static_cast<Reply*>(replies_.data), questions.size());
  for (Reply& reply : replies) reply.overrun = overrun_mark;
  // A workgroup for each case, so that no case can disturb another.
  device_.run([&](VkCommandBuffer commands) {
    vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_COMPUTE, pipeline_);
    vkCmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_COMPUTE, layout_, 0, 1, &buffers_, 0,
                            nullptr);
    vkCmdDispatch(commands, static_cast<std::uint32_t>(questions.size()), 1, 1);
  });
  if (std::ranges::count(replies, overrun_mark, &Reply::overrun) > 0)
    throw std::runtime_error("the device did not run the shader to its end");
  return replies;
}

}  // namespace clipcheck::shader
