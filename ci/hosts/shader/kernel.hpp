// Runs a wrapped shader on a Vulkan device.
#pragma once

#include "compiler.hpp"
#include "records.hpp"
#include "vulkan_device.hpp"

namespace clipcheck::shader {

/// The device that `text` names, or else the best one.
adapters::vulkan::PhysicalDevice device_for_kernel(std::string_view text);

class Kernel {
 public:
  Kernel(const adapters::vulkan::PhysicalDevice& physical, const Spirv& spirv);

  /// Runs up to CLIPCHECK_MAX_BATCH cases in one submission. The replies are valid until the next
  /// call.
  [[nodiscard]] std::span<const Reply> run(std::span<const Question> questions) const;

 private:
  adapters::vulkan::Device device_;
  adapters::vulkan::HostBuffer questions_, replies_;
  VkPipelineLayout layout_{};
  VkPipeline pipeline_{};
  VkDescriptorSet buffers_{};
};

}  // namespace clipcheck::shader
