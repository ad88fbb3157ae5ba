// Vulkan, as pixels. It needs no display, and uses a GPU if there is one.
// --plugin-option may have "lavapipe" to pick a software device, and "noperspective".
#include <vulkan/vulkan.h>

#include <algorithm>
#include <cstdlib>
#include <iostream>
#include <stdexcept>

#include "fragments.hpp"
#include "shaders/noperspective_frag.h"
#include "shaders/noperspective_vert.h"
#include "shaders/smooth_frag.h"
#include "shaders/smooth_vert.h"

namespace {

using namespace clipcheck::adapters;

constexpr VkFormat format = VK_FORMAT_R32G32B32A32_SFLOAT;
constexpr VkRect2D whole{{0, 0}, {side, side}};

void must(VkResult result) {
  if (result != VK_SUCCESS)
    throw std::runtime_error("Vulkan failed with code " + std::to_string(result));
}

// Everything here lives as long as the process.
class Renderer {
 public:
  explicit Renderer(std::string_view option) {
    pick_device(option.find("lavapipe") != std::string_view::npos);
    make_device();
    make_target();
    make_pass();
    make_pipeline(is_noperspective(option));
    const std::string name = properties_.deviceName;
    profile = pixel_profile("Vulkan on " + name.substr(0, name.find(" (")), "vulkan",
                            properties_.limits.subPixelPrecisionBits, option);
  }

  const Pixel* draw(const std::array<float, 24>& numbers) {
    const VkCommandBufferBeginInfo begin{.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
    must(vkBeginCommandBuffer(commands_, &begin));
    const VkClearValue black{};
    const VkRenderPassBeginInfo pass{
        VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO, nullptr, pass_, framebuffer_, whole, 1, &black};
    vkCmdBeginRenderPass(commands_, &pass, VK_SUBPASS_CONTENTS_INLINE);
    vkCmdBindPipeline(commands_, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline_);
    vkCmdPushConstants(commands_, layout_, VK_SHADER_STAGE_VERTEX_BIT, 0, sizeof numbers,
                       numbers.data());
    vkCmdDraw(commands_, 3, 1, 0, 0);
    vkCmdEndRenderPass(commands_);
    const VkBufferImageCopy copy{.imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1},
                                 .imageExtent = {side, side, 1}};
    vkCmdCopyImageToBuffer(commands_, image_, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, buffer_, 1,
                           &copy);
    const VkMemoryBarrier to_host{VK_STRUCTURE_TYPE_MEMORY_BARRIER, nullptr,
                                  VK_ACCESS_TRANSFER_WRITE_BIT, VK_ACCESS_HOST_READ_BIT};
    vkCmdPipelineBarrier(commands_, VK_PIPELINE_STAGE_TRANSFER_BIT, VK_PIPELINE_STAGE_HOST_BIT, 0,
                         1, &to_host, 0, nullptr, 0, nullptr);
    must(vkEndCommandBuffer(commands_));
    const VkSubmitInfo submit{.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
                              .commandBufferCount = 1,
                              .pCommandBuffers = &commands_};
    must(vkQueueSubmit(queue_, 1, &submit, VK_NULL_HANDLE));
    must(vkQueueWaitIdle(queue_));
    return static_cast<const Pixel*>(pixels_);
  }

  std::string profile;

 private:
  void pick_device(bool software) {
    const VkInstanceCreateInfo info{.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO};
    VkInstance instance = VK_NULL_HANDLE;
    must(vkCreateInstance(&info, nullptr, &instance));
    std::array<VkPhysicalDevice, 16> devices{};
    std::uint32_t count = devices.size();
    if (vkEnumeratePhysicalDevices(instance, &count, devices.data()) < 0 || count == 0)
      throw std::runtime_error("there is no Vulkan device");
    for (VkPhysicalDevice device : std::span(devices).first(count)) {
      vkGetPhysicalDeviceProperties(physical_ = device, &properties_);
      if ((properties_.deviceType == VK_PHYSICAL_DEVICE_TYPE_CPU) == software) return;
    }
    if (software) throw std::runtime_error("there is no software device");
  }

  void make_device() {
    std::array<VkQueueFamilyProperties, 16> families{};
    std::uint32_t count = families.size();
    vkGetPhysicalDeviceQueueFamilyProperties(physical_, &count, families.data());
    std::uint32_t family = 0;
    while (family + 1 < count && (families.at(family).queueFlags & VK_QUEUE_GRAPHICS_BIT) == 0)
      ++family;
    const float priority = 1;
    const VkDeviceQueueCreateInfo queue{
        VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, nullptr, 0, family, 1, &priority};
    const VkDeviceCreateInfo device{.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                    .queueCreateInfoCount = 1,
                                    .pQueueCreateInfos = &queue};
    must(vkCreateDevice(physical_, &device, nullptr, &device_));
    vkGetDeviceQueue(device_, family, 0, &queue_);
    const VkCommandPoolCreateInfo pool_info{VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO, nullptr,
                                            VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT,
                                            family};
    VkCommandPool pool = VK_NULL_HANDLE;
    must(vkCreateCommandPool(device_, &pool_info, nullptr, &pool));
    const VkCommandBufferAllocateInfo one{VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, nullptr,
                                          pool, VK_COMMAND_BUFFER_LEVEL_PRIMARY, 1};
    must(vkAllocateCommandBuffers(device_, &one, &commands_));
  }

  [[nodiscard]] VkDeviceMemory allocate(const VkMemoryRequirements& needs,
                                        VkMemoryPropertyFlags flags) const {
    VkPhysicalDeviceMemoryProperties kinds{};
    vkGetPhysicalDeviceMemoryProperties(physical_, &kinds);
    std::uint32_t kind = 0;
    while (kind + 1 < kinds.memoryTypeCount &&
           ((needs.memoryTypeBits >> kind & 1) == 0 ||
            (kinds.memoryTypes[kind].propertyFlags & flags) != flags))
      ++kind;
    const VkMemoryAllocateInfo info{VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, nullptr, needs.size,
                                    kind};
    VkDeviceMemory memory = VK_NULL_HANDLE;
    must(vkAllocateMemory(device_, &info, nullptr, &memory));
    return memory;
  }

  void make_target() {
    const VkImageCreateInfo image{
        .sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
        .imageType = VK_IMAGE_TYPE_2D,
        .format = format,
        .extent = {side, side, 1},
        .mipLevels = 1,
        .arrayLayers = 1,
        .samples = VK_SAMPLE_COUNT_1_BIT,
        .usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT};
    must(vkCreateImage(device_, &image, nullptr, &image_));
    VkMemoryRequirements needs{};
    vkGetImageMemoryRequirements(device_, image_, &needs);
    must(vkBindImageMemory(device_, image_, allocate(needs, 0), 0));

    const VkBufferCreateInfo buffer{.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
                                    .size = sizeof(Pixel) * side * side,
                                    .usage = VK_BUFFER_USAGE_TRANSFER_DST_BIT};
    must(vkCreateBuffer(device_, &buffer, nullptr, &buffer_));
    vkGetBufferMemoryRequirements(device_, buffer_, &needs);
    VkDeviceMemory memory =
        allocate(needs, VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT);
    must(vkBindBufferMemory(device_, buffer_, memory, 0));
    must(vkMapMemory(device_, memory, 0, VK_WHOLE_SIZE, 0, &pixels_));
  }

  void make_pass() {
    const VkAttachmentDescription colour{.format = format,
                                         .samples = VK_SAMPLE_COUNT_1_BIT,
                                         .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
                                         .storeOp = VK_ATTACHMENT_STORE_OP_STORE,
                                         .finalLayout = VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL};
    const VkAttachmentReference reference{0, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL};
    const VkSubpassDescription subpass{.colorAttachmentCount = 1, .pColorAttachments = &reference};
    const VkSubpassDependency before_copy{0,
                                          VK_SUBPASS_EXTERNAL,
                                          VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT,
                                          VK_PIPELINE_STAGE_TRANSFER_BIT,
                                          VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT,
                                          VK_ACCESS_TRANSFER_READ_BIT,
                                          0};
    const VkRenderPassCreateInfo pass{VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
                                      nullptr,
                                      0,
                                      1,
                                      &colour,
                                      1,
                                      &subpass,
                                      1,
                                      &before_copy};
    must(vkCreateRenderPass(device_, &pass, nullptr, &pass_));
    const VkImageViewCreateInfo view_info{VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                                          nullptr,
                                          0,
                                          image_,
                                          VK_IMAGE_VIEW_TYPE_2D,
                                          format,
                                          {},
                                          {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1}};
    VkImageView view = VK_NULL_HANDLE;
    must(vkCreateImageView(device_, &view_info, nullptr, &view));
    const VkFramebufferCreateInfo framebuffer{
        VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO, nullptr, 0, pass_, 1, &view, side, side, 1};
    must(vkCreateFramebuffer(device_, &framebuffer, nullptr, &framebuffer_));
  }

  [[nodiscard]] VkPipelineShaderStageCreateInfo stage(VkShaderStageFlagBits kind,
                                                      std::span<const std::uint32_t> code) const {
    const VkShaderModuleCreateInfo info{VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, nullptr, 0,
                                        code.size_bytes(), code.data()};
    VkShaderModule shader = VK_NULL_HANDLE;
    must(vkCreateShaderModule(device_, &info, nullptr, &shader));
    return {VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
            nullptr,
            0,
            kind,
            shader,
            "main",
            nullptr};
  }

  void make_pipeline(bool noperspective) {
    using Code = std::span<const std::uint32_t>;
    const std::array stages{stage(VK_SHADER_STAGE_VERTEX_BIT,
                                  noperspective ? Code(noperspective_vert) : Code(smooth_vert)),
                            stage(VK_SHADER_STAGE_FRAGMENT_BIT,
                                  noperspective ? Code(noperspective_frag) : Code(smooth_frag))};
    const VkPushConstantRange numbers{VK_SHADER_STAGE_VERTEX_BIT, 0, 24 * sizeof(float)};
    const VkPipelineLayoutCreateInfo layout{.sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
                                            .pushConstantRangeCount = 1,
                                            .pPushConstantRanges = &numbers};
    must(vkCreatePipelineLayout(device_, &layout, nullptr, &layout_));
    const VkPipelineVertexInputStateCreateInfo input{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO};
    const VkPipelineInputAssemblyStateCreateInfo assembly{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
        .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST};
    const VkViewport viewport{0, 0, side, side, 0, 1};
    const VkPipelineViewportStateCreateInfo view{
        VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO, nullptr, 0, 1, &viewport, 1, &whole};
    const VkPipelineRasterizationStateCreateInfo raster{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO, .lineWidth = 1};
    const VkPipelineMultisampleStateCreateInfo samples{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
        .rasterizationSamples = VK_SAMPLE_COUNT_1_BIT};
    const VkPipelineColorBlendAttachmentState adding{VK_TRUE,
                                                     VK_BLEND_FACTOR_ONE,
                                                     VK_BLEND_FACTOR_ONE,
                                                     VK_BLEND_OP_ADD,
                                                     VK_BLEND_FACTOR_ONE,
                                                     VK_BLEND_FACTOR_ONE,
                                                     VK_BLEND_OP_ADD,
                                                     0xf};
    const VkPipelineColorBlendStateCreateInfo blend{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
        .attachmentCount = 1,
        .pAttachments = &adding};
    const VkGraphicsPipelineCreateInfo pipeline{
        .sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
        .stageCount = 2,
        .pStages = stages.data(),
        .pVertexInputState = &input,
        .pInputAssemblyState = &assembly,
        .pViewportState = &view,
        .pRasterizationState = &raster,
        .pMultisampleState = &samples,
        .pColorBlendState = &blend,
        .layout = layout_,
        .renderPass = pass_};
    must(vkCreateGraphicsPipelines(device_, VK_NULL_HANDLE, 1, &pipeline, nullptr, &pipeline_));
  }

  VkPhysicalDevice physical_{};
  VkPhysicalDeviceProperties properties_{};
  VkDevice device_{};
  VkQueue queue_{};
  VkCommandBuffer commands_{};
  VkImage image_{};
  VkBuffer buffer_{};
  void* pixels_ = nullptr;
  VkRenderPass pass_{};
  VkFramebuffer framebuffer_{};
  VkPipelineLayout layout_{};
  VkPipeline pipeline_{};
};

// The plugin interface has no context argument, and each process hosts one renderer.
Renderer& renderer(const char* option = "") {
  static Renderer only(option);
  return only;
}

}  // namespace

const char* clipcheck_profile(const char* option) try {
  // The picture is too small for threads to help.
  setenv("LP_NUM_THREADS", "0", 0);
  return renderer(option).profile.c_str();
} catch (const std::runtime_error& error) {
  std::cerr << error.what() << "; is mesa-vulkan-drivers installed?\n";
  return nullptr;
}

size_t clipcheck_clip(const clipcheck_case* in, clipcheck_vertex* out, size_t /*capacity*/) {
  return write_fragments(renderer().draw(shader_input(*in)), out);
}
