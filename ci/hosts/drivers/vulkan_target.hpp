// What the Vulkan adapter draws into, and how it is read back.
#pragma once

#include "renderer.hpp"
#include "vulkan_device.hpp"

namespace clipcheck::adapters::vulkan {

/// Every device can draw to this.
constexpr VkFormat colour_format = VK_FORMAT_R32G32B32A32_UINT;

inline VkRenderPass make_render_pass(const Device& device, VkFormat depth_format) {
  // Only the colour of a pixel that was hit is read, so it needs no clearing.
  const std::array attachments{
      VkAttachmentDescription{.format = colour_format,
                              .samples = VK_SAMPLE_COUNT_1_BIT,
                              .loadOp = VK_ATTACHMENT_LOAD_OP_DONT_CARE,
                              .storeOp = VK_ATTACHMENT_STORE_OP_STORE,
                              .stencilLoadOp = VK_ATTACHMENT_LOAD_OP_DONT_CARE,
                              .finalLayout = VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL},
      VkAttachmentDescription{.format = depth_format,
                              .samples = VK_SAMPLE_COUNT_1_BIT,
                              .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
                              .storeOp = VK_ATTACHMENT_STORE_OP_STORE,
                              .stencilLoadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
                              .stencilStoreOp = VK_ATTACHMENT_STORE_OP_STORE,
                              .finalLayout = VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL}};
  const VkAttachmentReference colour{0, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL};
  const VkAttachmentReference depth{1, VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL};
  const VkSubpassDescription subpass{
      .colorAttachmentCount = 1, .pColorAttachments = &colour, .pDepthStencilAttachment = &depth};
  const VkSubpassDependency before_copy{
      .srcSubpass = 0,
      .dstSubpass = VK_SUBPASS_EXTERNAL,
      .srcStageMask = VK_PIPELINE_STAGE_ALL_GRAPHICS_BIT,
      .dstStageMask = VK_PIPELINE_STAGE_TRANSFER_BIT,
      .srcAccessMask =
          VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT | VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT,
      .dstAccessMask = VK_ACCESS_TRANSFER_READ_BIT};
  const VkRenderPassCreateInfo info{.sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
                                    .attachmentCount = attachments.size(),
                                    .pAttachments = attachments.data(),
                                    .subpassCount = 1,
                                    .pSubpasses = &subpass,
                                    .dependencyCount = 1,
                                    .pDependencies = &before_copy};
  VkRenderPass pass = VK_NULL_HANDLE;
  must(vkCreateRenderPass(device.handle(), &info, nullptr, &pass), "make a render pass");
  return pass;
}

/// A square of `size` pixels.
class Target {
 public:
  Target(const Device& device, VkRenderPass pass, VkFormat depth_format, std::uint32_t size)
      : pass_(pass),
        size_(size),
        colour_(device, size, colour_format, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
                VK_IMAGE_ASPECT_COLOR_BIT),
        depth_(device, size, depth_format, VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT,
               VK_IMAGE_ASPECT_DEPTH_BIT | VK_IMAGE_ASPECT_STENCIL_BIT),
        hits_(device.host_buffer(size * size, VK_BUFFER_USAGE_TRANSFER_DST_BIT)),
        fragments_(device.host_buffer(16 * size * size, VK_BUFFER_USAGE_TRANSFER_DST_BIT)),
        depths_(device.host_buffer(4 * size * size, VK_BUFFER_USAGE_TRANSFER_DST_BIT)) {
    const std::array views{colour_.view, depth_.view};
    const VkFramebufferCreateInfo info{.sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
                                       .renderPass = pass,
                                       .attachmentCount = views.size(),
                                       .pAttachments = views.data(),
                                       .width = size,
                                       .height = size,
                                       .layers = 1};
    must(vkCreateFramebuffer(device.handle(), &info, nullptr, &framebuffer_), "make a framebuffer");
  }

  void begin(VkCommandBuffer commands) const {
    const std::array<VkClearValue, 2> zeros{};
    const VkRenderPassBeginInfo info{.sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
                                     .renderPass = pass_,
                                     .framebuffer = framebuffer_,
                                     .renderArea = {{0, 0}, {size_, size_}},
                                     .clearValueCount = zeros.size(),
                                     .pClearValues = zeros.data()};
    vkCmdBeginRenderPass(commands, &info, VK_SUBPASS_CONTENTS_INLINE);
  }

  /// Ends the pass, and copies out the rows that the batch has used.
  void end(VkCommandBuffer commands, const Batch& batch) const {
    vkCmdEndRenderPass(commands);
    const auto copy = [&](const Attachment& from, VkImageAspectFlags aspect, int first_row,
                          const HostBuffer& to, VkDeviceSize pixel_bytes) {
      const VkBufferImageCopy rows{
          .bufferOffset = pixel_bytes * size_ * first_row,
          .imageSubresource = {aspect, 0, 0, 1},
          .imageOffset = {0, first_row, 0},
          .imageExtent = {size_, static_cast<std::uint32_t>(batch.height - first_row), 1}};
      vkCmdCopyImageToBuffer(commands, from.image, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, to.handle,
                             1, &rows);
    };
    copy(depth_, VK_IMAGE_ASPECT_STENCIL_BIT, 0, hits_, 1);
    copy(colour_, VK_IMAGE_ASPECT_COLOR_BIT, 0, fragments_, 16);
    if (batch.clamped_from < batch.height)
      copy(depth_, VK_IMAGE_ASPECT_DEPTH_BIT, batch.clamped_from, depths_, 4);
  }

  [[nodiscard]] Picture picture() const {
    return {static_cast<const std::uint8_t*>(hits_.data),
            static_cast<const std::array<float, 4>*>(fragments_.data),
            static_cast<const float*>(depths_.data)};
  }

 private:
  struct Attachment {
    Attachment(const Device& device, std::uint32_t size, VkFormat format, VkImageUsageFlags usage,
               VkImageAspectFlags aspects) {
      const VkImageCreateInfo info{.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                                   .imageType = VK_IMAGE_TYPE_2D,
                                   .format = format,
                                   .extent = {size, size, 1},
                                   .mipLevels = 1,
                                   .arrayLayers = 1,
                                   .samples = VK_SAMPLE_COUNT_1_BIT,
                                   .usage = usage | VK_IMAGE_USAGE_TRANSFER_SRC_BIT};
      must(vkCreateImage(device.handle(), &info, nullptr, &image), "make an image");
      VkMemoryRequirements needs{};
      vkGetImageMemoryRequirements(device.handle(), image, &needs);
      VkDeviceMemory memory = device.allocate(needs, 0, VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT);
      must(vkBindImageMemory(device.handle(), image, memory, 0), "bind an image");
      const VkImageViewCreateInfo whole{.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                                        .image = image,
                                        .viewType = VK_IMAGE_VIEW_TYPE_2D,
                                        .format = format,
                                        .subresourceRange = {aspects, 0, 1, 0, 1}};
      must(vkCreateImageView(device.handle(), &whole, nullptr, &view), "make an image view");
    }

    VkImage image = VK_NULL_HANDLE;
    VkImageView view = VK_NULL_HANDLE;
  };

  VkRenderPass pass_;
  std::uint32_t size_;
  Attachment colour_, depth_;
  HostBuffer hits_, fragments_, depths_;
  VkFramebuffer framebuffer_ = VK_NULL_HANDLE;
};

}  // namespace clipcheck::adapters::vulkan
