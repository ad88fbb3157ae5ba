// The plugin that draws cases with Vulkan, and returns the pixels. It needs no display, and uses a
// GPU if there is one. docs/guide/check-a-driver.md has the options.
#include <cstring>
#include <optional>
#include <utility>

#include "vulkan_pipelines.hpp"
#include "vulkan_target.hpp"

namespace clipcheck::adapters::vulkan {
namespace {

// Every device has one of these two.
VkFormat depth_format_of(const PhysicalDevice& device) {
  VkFormatProperties floats{};
  vkGetPhysicalDeviceFormatProperties(device.handle, VK_FORMAT_D32_SFLOAT_S8_UINT, &floats);
  return (floats.optimalTilingFeatures & VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT) != 0
             ? VK_FORMAT_D32_SFLOAT_S8_UINT
             : VK_FORMAT_D24_UNORM_S8_UINT;
}

bool has_depth_clip_control(const PhysicalDevice& device) {
  VkPhysicalDeviceDepthClipControlFeaturesEXT features{
      .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DEPTH_CLIP_CONTROL_FEATURES_EXT};
  if (device.has(VK_EXT_DEPTH_CLIP_CONTROL_EXTENSION_NAME)) device.query_features(&features);
  return features.depthClipControl == VK_TRUE;
}

// Both provoking vertices are used in one render pass, so the device must allow a mode for each
// pipeline.
bool has_either_provoking_vertex(const PhysicalDevice& device) {
  if (!device.has(VK_EXT_PROVOKING_VERTEX_EXTENSION_NAME)) return false;
  VkPhysicalDeviceProvokingVertexFeaturesEXT features{
      .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROVOKING_VERTEX_FEATURES_EXT};
  VkPhysicalDeviceProvokingVertexPropertiesEXT properties{
      .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROVOKING_VERTEX_PROPERTIES_EXT};
  device.query_features(&features);
  device.query_properties(&properties);
  return features.provokingVertexLast == VK_TRUE &&
         properties.provokingVertexModePerPipeline == VK_TRUE;
}

std::vector<std::string> point_unclipped(const PhysicalDevice& device) {
  // Vulkan 1.0 has no query for how points are clipped, and allows either way.
  VkPhysicalDevicePointClippingProperties points{
      .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_POINT_CLIPPING_PROPERTIES,
      .pointClippingBehavior = VK_POINT_CLIPPING_BEHAVIOR_USER_CLIP_PLANES_ONLY};
  device.query_properties(&points);
  if (points.pointClippingBehavior == VK_POINT_CLIPPING_BEHAVIOR_ALL_CLIP_PLANES) return {};
  return {"left", "right", "bottom", "top", "near", "far"};
}

// Lines have a limit of their own.
unsigned line_subpixel_bits(const PhysicalDevice& device) {
  VkPhysicalDeviceLineRasterizationPropertiesEXT lines{
      .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_LINE_RASTERIZATION_PROPERTIES_EXT,
      .lineSubPixelPrecisionBits = device.properties.limits.subPixelPrecisionBits};
  if (device.has(VK_EXT_LINE_RASTERIZATION_EXTENSION_NAME)) device.query_properties(&lines);
  return lines.lineSubPixelPrecisionBits;
}

Offer offer_of(const PhysicalDevice& device) {
  const VkPhysicalDeviceLimits& limits = device.properties.limits;
  Offer offer{.name = "Vulkan on " + device.name(),
              .device = device.description(),
              .zero_to_one = true,
              .subpixel_bits = limits.subPixelPrecisionBits,
              .line_subpixel_bits = line_subpixel_bits(device),
              .point_size = static_cast<int>(limits.pointSizeRange[1]),
              .line_width = static_cast<int>(limits.lineWidthRange[1]),
              .strict_lines = limits.strictLines == VK_TRUE,
              .point_unclipped = point_unclipped(device)};
  const auto needs = [&](Feature feature, bool present, const char* name) {
    if (!present) offer.lacks.emplace(feature, name);
  };
  needs(Feature::wide_points, device.features.largePoints, "largePoints");
  needs(Feature::wide_lines, device.features.wideLines, "wideLines");
  needs(Feature::clip_distance, device.features.shaderClipDistance, "shaderClipDistance");
  needs(Feature::cull_distance, device.features.shaderCullDistance, "shaderCullDistance");
  needs(Feature::depth_clamp, device.features.depthClamp, "depthClamp");
  needs(Feature::depth_clamp, depth_format_of(device) == VK_FORMAT_D32_SFLOAT_S8_UINT,
        "D32_SFLOAT_S8_UINT");
  needs(Feature::depth_range, has_depth_clip_control(device), "VK_EXT_depth_clip_control");
  needs(Feature::provoking, has_either_provoking_vertex(device),
        "VK_EXT_provoking_vertex for each pipeline");
  needs(Feature::flipped, device.properties.apiVersion >= VK_API_VERSION_1_1, "Vulkan 1.1");
  return offer;
}

Device open_device(const PhysicalDevice& device, const Offer& offer) {
  const VkPhysicalDeviceFeatures features{.depthClamp = offer.has(Feature::depth_clamp),
                                          .wideLines = offer.has(Feature::wide_lines),
                                          .largePoints = offer.has(Feature::wide_points),
                                          .shaderClipDistance = offer.has(Feature::clip_distance),
                                          .shaderCullDistance = offer.has(Feature::cull_distance)};
  VkPhysicalDeviceDepthClipControlFeaturesEXT range{
      .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DEPTH_CLIP_CONTROL_FEATURES_EXT,
      .depthClipControl = VK_TRUE};
  VkPhysicalDeviceProvokingVertexFeaturesEXT provoking{
      .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROVOKING_VERTEX_FEATURES_EXT,
      .provokingVertexLast = VK_TRUE};
  std::vector<const char*> extensions;
  void* chain = nullptr;
  if (offer.has(Feature::depth_range)) {
    extensions.push_back(VK_EXT_DEPTH_CLIP_CONTROL_EXTENSION_NAME);
    range.pNext = std::exchange(chain, &range);
  }
  if (offer.has(Feature::provoking)) {
    extensions.push_back(VK_EXT_PROVOKING_VERTEX_EXTENSION_NAME);
    provoking.pNext = std::exchange(chain, &provoking);
  }
  return Device(device, features, extensions, chain);
}

void issue(VkCommandBuffer commands, const Draw& draw, std::uint32_t first_vertex) {
  const auto real = [](int n) { return static_cast<float>(n); };
  const auto [x, y, width, height] = draw.viewport;
  const VkViewport viewport{real(x), real(y), real(width), real(height), 0, 1};
  const VkRect2D scissor{{draw.tile.x, draw.tile.y}, {side, side}};
  vkCmdSetViewport(commands, 0, 1, &viewport);
  vkCmdSetScissor(commands, 0, 1, &scissor);
  vkCmdDraw(commands, draw.state.vertex_count, 1, first_vertex, 0);
}

class VulkanRenderer final : public Renderer {
 public:
  explicit VulkanRenderer(const PhysicalDevice& physical)
      : offer_(offer_of(physical)),
        device_(open_device(physical, offer_)),
        depth_format_(depth_format_of(physical)) {}

  [[nodiscard]] const Offer& offer() const override { return offer_; }

  void set_up(const Choice& choice) override { pipelines_.emplace(device_, pass_, choice); }

  Picture draw(const Batch& batch) override {
    const Target& target = batch.columns == 1 ? single_ : atlas_;
    std::memcpy(vertices_.data, batch.vertices.data(), batch.vertices.size_bytes());
    device_.run([&](VkCommandBuffer commands) {
      target.begin(commands);
      const VkDeviceSize offset = 0;
      vkCmdBindVertexBuffers(commands, 0, 1, &vertices_.handle, &offset);
      VkPipeline bound = VK_NULL_HANDLE;
      float line_width = 0;
      std::uint32_t first_vertex = 0;
      for (const Draw& draw : batch.draws) {
        if (VkPipeline next = pipelines_.value()[draw.state]; std::exchange(bound, next) != next)
          vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, next);
        if (std::exchange(line_width, draw.line_width) != draw.line_width)
          vkCmdSetLineWidth(commands, line_width);
        issue(commands, draw, first_vertex);
        first_vertex += 3;
      }
      target.end(commands, batch);
    });
    return target.picture();
  }

 private:
  Offer offer_;
  Device device_;
  VkFormat depth_format_;
  VkRenderPass pass_ = make_render_pass(device_, depth_format_);
  Target single_{device_, pass_, depth_format_, side};
  Target atlas_{device_, pass_, depth_format_, atlas_side};
  HostBuffer vertices_ =
      device_.host_buffer(sizeof(Vertex) * 3 * atlas_tiles, VK_BUFFER_USAGE_VERTEX_BUFFER_BIT);
  std::optional<Pipelines> pipelines_;
};

}  // namespace
}  // namespace clipcheck::adapters::vulkan

namespace clipcheck::adapters {

std::span<const std::string_view> driver_words() {
  static constexpr std::array<std::string_view, 2> words{"lavapipe", "swiftshader"};
  return words;
}

std::unique_ptr<Renderer> open_renderer(const std::string& device) {
  return std::make_unique<vulkan::VulkanRenderer>(vulkan::pick_device(device));
}

}  // namespace clipcheck::adapters
