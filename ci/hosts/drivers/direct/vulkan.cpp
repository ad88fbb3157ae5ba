#include <vulkan/vulkan.h>

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <span>
#include <stdexcept>

#include "call.hpp"
#include "shaders/direct_frag.h"
#include "shaders/direct_vert.h"

namespace direct {
namespace {

constexpr VkFormat format = VK_FORMAT_R32G32B32A32_SFLOAT;
constexpr VkRect2D whole{{0, 0}, {side, side}};
constexpr VkImageSubresourceRange colours{VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1};
using Numbers = std::array<std::array<float, 4>, 6>;

void must(VkResult result) {
  if (result != VK_SUCCESS) throw std::runtime_error("VkResult " + std::to_string(result));
}

// The first device. A software one has one queue family, and its memory is the host's.
struct Gpu {
  Gpu() {
    const VkApplicationInfo application{.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                        .apiVersion = VK_API_VERSION_1_3};
    const VkInstanceCreateInfo info{.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                                    .pApplicationInfo = &application};
    must(vkCreateInstance(&info, nullptr, &instance));
    std::uint32_t count = 1;
    VkPhysicalDevice physical{};
    must(vkEnumeratePhysicalDevices(instance, &count, &physical));
    vkGetPhysicalDeviceProperties2(physical, &properties);
    open(physical);
    make_target();
    const VkPushConstantRange numbers{VK_SHADER_STAGE_VERTEX_BIT, 0, sizeof(Numbers)};
    const VkPipelineLayoutCreateInfo inputs{.sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
                                            .pushConstantRangeCount = 1,
                                            .pPushConstantRanges = &numbers};
    must(vkCreatePipelineLayout(device, &inputs, nullptr, &layout));
    stages = {stage(VK_SHADER_STAGE_VERTEX_BIT, direct_vert),
              stage(VK_SHADER_STAGE_FRAGMENT_BIT, direct_frag)};
  }

  void open(VkPhysicalDevice physical) {
    VkPhysicalDeviceDynamicRenderingFeatures rendering{
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DYNAMIC_RENDERING_FEATURES};
    VkPhysicalDeviceFeatures2 all{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2, &rendering};
    vkGetPhysicalDeviceFeatures2(physical, &all);
    const float priority = 1;
    const VkDeviceQueueCreateInfo one{
        VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, nullptr, 0, 0, 1, &priority};
    const VkDeviceCreateInfo info{.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                  .pNext = &all,
                                  .queueCreateInfoCount = 1,
                                  .pQueueCreateInfos = &one};
    must(vkCreateDevice(physical, &info, nullptr, &device));
    vkGetDeviceQueue(device, 0, 0, &queue);
    const VkCommandPoolCreateInfo pool_info{VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO};
    must(vkCreateCommandPool(device, &pool_info, nullptr, &pool));
  }

  void make_target() {
    const VkImageCreateInfo info{.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                                 .imageType = VK_IMAGE_TYPE_2D,
                                 .format = format,
                                 .extent = {side, side, 1},
                                 .mipLevels = 1,
                                 .arrayLayers = 1,
                                 .samples = VK_SAMPLE_COUNT_1_BIT,
                                 .tiling = VK_IMAGE_TILING_LINEAR,
                                 .usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT};
    must(vkCreateImage(device, &info, nullptr, &image));
    VkMemoryRequirements needs{};
    vkGetImageMemoryRequirements(device, image, &needs);
    const VkMemoryAllocateInfo bytes{VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, nullptr, needs.size};
    VkDeviceMemory memory{};
    must(vkAllocateMemory(device, &bytes, nullptr, &memory));
    must(vkBindImageMemory(device, image, memory, 0));
    must(vkMapMemory(device, memory, 0, VK_WHOLE_SIZE, 0, &pixels));
    const VkImageSubresource first{VK_IMAGE_ASPECT_COLOR_BIT};
    vkGetImageSubresourceLayout(device, image, &first, &rows);
    const VkImageViewCreateInfo all{.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                                    .image = image,
                                    .viewType = VK_IMAGE_VIEW_TYPE_2D,
                                    .format = format,
                                    .subresourceRange = colours};
    must(vkCreateImageView(device, &all, nullptr, &view));
  }

  [[nodiscard]] VkPipelineShaderStageCreateInfo stage(VkShaderStageFlagBits kind,
                                                      std::span<const std::uint32_t> code) const {
    const VkShaderModuleCreateInfo info{VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, nullptr, 0,
                                        code.size_bytes(), code.data()};
    VkPipelineShaderStageCreateInfo made{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
        .stage = kind,
        .pName = "main"};
    must(vkCreateShaderModule(device, &info, nullptr, &made.module));
    return made;
  }

  VkInstance instance{};
  VkPhysicalDevicePointClippingProperties points{
      VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_POINT_CLIPPING_PROPERTIES, nullptr,
      VK_POINT_CLIPPING_BEHAVIOR_MAX_ENUM};
  VkPhysicalDeviceProperties2 properties{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2, &points};
  VkDevice device{};
  VkQueue queue{};
  VkCommandPool pool{};
  VkImage image{};
  VkImageView view{};
  void* pixels = nullptr;
  VkSubresourceLayout rows{};
  VkPipelineLayout layout{};
  std::array<VkPipelineShaderStageCreateInfo, 2> stages{};
};

const Gpu& gpu() {
  static const Gpu only;
  return only;
}

VkPipeline pipeline_for(const Call& call) {
  const std::size_t count = call.vertices.size();
  const VkPipelineVertexInputStateCreateInfo input{
      VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO};
  const VkPipelineInputAssemblyStateCreateInfo assembly{
      VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO, nullptr, 0,
      count == 1   ? VK_PRIMITIVE_TOPOLOGY_POINT_LIST
      : count == 2 ? VK_PRIMITIVE_TOPOLOGY_LINE_LIST
                   : VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST};
  const auto at = [&](int i) { return static_cast<float>(call.viewport.at(i)); };
  const VkViewport viewport{at(0), at(1), at(2), at(3), 0, 1};
  const VkPipelineViewportStateCreateInfo view{
      VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO, nullptr, 0, 1, &viewport, 1, &whole};
  const VkPipelineRasterizationStateCreateInfo raster{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO, .lineWidth = 1};
  const VkPipelineMultisampleStateCreateInfo samples{
      VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO, nullptr, 0, VK_SAMPLE_COUNT_1_BIT};
  constexpr VkBlendFactor one = VK_BLEND_FACTOR_ONE;
  const VkPipelineColorBlendAttachmentState adding{
      VK_TRUE, one, one, VK_BLEND_OP_ADD, one, one, VK_BLEND_OP_ADD, 0xf};
  const VkPipelineColorBlendStateCreateInfo blend{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
      .attachmentCount = 1,
      .pAttachments = &adding};
  const VkPipelineRenderingCreateInfo target{VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO,
                                             nullptr, 0, 1, &format};
  const VkGraphicsPipelineCreateInfo info{.sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
                                          .pNext = &target,
                                          .stageCount = 2,
                                          .pStages = gpu().stages.data(),
                                          .pVertexInputState = &input,
                                          .pInputAssemblyState = &assembly,
                                          .pViewportState = &view,
                                          .pRasterizationState = &raster,
                                          .pMultisampleState = &samples,
                                          .pColorBlendState = &blend,
                                          .layout = gpu().layout};
  VkPipeline pipeline{};
  must(vkCreateGraphicsPipelines(gpu().device, VK_NULL_HANDLE, 1, &info, nullptr, &pipeline));
  return pipeline;
}

void record(VkCommandBuffer commands, const Call& call) {
  const VkImageMemoryBarrier to_draw{.sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
                                     .dstAccessMask = VK_ACCESS_MEMORY_WRITE_BIT,
                                     .newLayout = VK_IMAGE_LAYOUT_GENERAL,
                                     .image = gpu().image,
                                     .subresourceRange = colours};
  constexpr VkPipelineStageFlags all = VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
  vkCmdPipelineBarrier(commands, all, all, 0, 0, nullptr, 0, nullptr, 1, &to_draw);
  const VkRenderingAttachmentInfo colour{.sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
                                         .imageView = gpu().view,
                                         .imageLayout = VK_IMAGE_LAYOUT_GENERAL,
                                         .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR};
  const VkRenderingInfo pass{VK_STRUCTURE_TYPE_RENDERING_INFO, nullptr, 0, whole, 1, 0, 1, &colour};
  vkCmdBeginRendering(commands, &pass);
  vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline_for(call));
  const std::size_t corners = std::min<std::size_t>(call.vertices.size(), 3);
  for (std::size_t first = 0; first < call.vertices.size(); first += corners) {
    Numbers numbers{};
    for (std::size_t i = 0; i < corners; ++i) {
      const Vertex& vertex = call.vertices.at(first + i);
      numbers.at(i) = vertex.position;
      numbers.at(3 + i) = {vertex.value, vertex.cull_distances[0], vertex.cull_distances[1],
                           call.point_size};
    }
    vkCmdPushConstants(commands, gpu().layout, VK_SHADER_STAGE_VERTEX_BIT, 0, sizeof numbers,
                       numbers.data());
    vkCmdDraw(commands, corners, 1, 0, 0);
  }
  vkCmdEndRendering(commands);
  const VkMemoryBarrier to_host{VK_STRUCTURE_TYPE_MEMORY_BARRIER, nullptr,
                                VK_ACCESS_MEMORY_WRITE_BIT, VK_ACCESS_HOST_READ_BIT};
  vkCmdPipelineBarrier(commands, all, VK_PIPELINE_STAGE_HOST_BIT, 0, 1, &to_host, 0, nullptr, 0,
                       nullptr);
}

}  // namespace

std::string start_vulkan() {
  const bool all = gpu().points.pointClippingBehavior == VK_POINT_CLIPPING_BEHAVIOR_ALL_CLIP_PLANES;
  return std::string(gpu().properties.properties.deviceName) +
         (all ? ", which clips points by all planes" : "");
}

Image draw_vulkan(const Call& call) {
  const VkCommandBufferAllocateInfo one{VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, nullptr,
                                        gpu().pool, VK_COMMAND_BUFFER_LEVEL_PRIMARY, 1};
  VkCommandBuffer commands{};
  must(vkAllocateCommandBuffers(gpu().device, &one, &commands));
  const VkCommandBufferBeginInfo begin{VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
  must(vkBeginCommandBuffer(commands, &begin));
  record(commands, call);
  must(vkEndCommandBuffer(commands));
  const VkSubmitInfo submit{.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
                            .commandBufferCount = 1,
                            .pCommandBuffers = &commands};
  must(vkQueueSubmit(gpu().queue, 1, &submit, VK_NULL_HANDLE));
  must(vkQueueWaitIdle(gpu().queue));
  Image image{};
  const char* row = static_cast<const char*>(gpu().pixels) + gpu().rows.offset;
  for (auto& pixels : image) {
    std::memcpy(pixels.data(), row, sizeof pixels);
    row += gpu().rows.rowPitch;
  }
  return image;
}

}  // namespace direct
