// A Vulkan device with one queue, for drawing or computing with no display. Every failure is a
// std::runtime_error for the user to read. What is made here lives as long as the process.
#pragma once

#include <vulkan/vulkan.h>

#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <span>

#include "device_choice.hpp"

namespace clipcheck::adapters::vulkan {

inline std::string name_of(VkResult result) {
  switch (result) {
    case VK_ERROR_DEVICE_LOST:
      return "the device was lost (VK_ERROR_DEVICE_LOST)";
    case VK_ERROR_INCOMPATIBLE_DRIVER:
      return "there is no driver (VK_ERROR_INCOMPATIBLE_DRIVER); is mesa-vulkan-drivers installed?";
    case VK_ERROR_LAYER_NOT_PRESENT:
      return "VK_ERROR_LAYER_NOT_PRESENT";
    case VK_ERROR_OUT_OF_HOST_MEMORY:
      return "VK_ERROR_OUT_OF_HOST_MEMORY";
    case VK_ERROR_OUT_OF_DEVICE_MEMORY:
      return "VK_ERROR_OUT_OF_DEVICE_MEMORY";
    case VK_ERROR_INITIALIZATION_FAILED:
      return "VK_ERROR_INITIALIZATION_FAILED";
    case VK_ERROR_MEMORY_MAP_FAILED:
      return "VK_ERROR_MEMORY_MAP_FAILED";
    case VK_ERROR_EXTENSION_NOT_PRESENT:
      return "VK_ERROR_EXTENSION_NOT_PRESENT";
    case VK_ERROR_FEATURE_NOT_PRESENT:
      return "VK_ERROR_FEATURE_NOT_PRESENT";
    case VK_ERROR_FORMAT_NOT_SUPPORTED:
      return "VK_ERROR_FORMAT_NOT_SUPPORTED";
    case VK_ERROR_TOO_MANY_OBJECTS:
      return "VK_ERROR_TOO_MANY_OBJECTS";
    case VK_ERROR_UNKNOWN:
      return "VK_ERROR_UNKNOWN";
    default:
      return "VkResult " + std::to_string(result);
  }
}

/// Throws if the call failed. `doing` completes the sentence "Vulkan failed to ...".
inline void must(VkResult result, const char* doing) {
  if (result != VK_SUCCESS)
    throw std::runtime_error(std::string("Vulkan failed to ") + doing + ": " + name_of(result));
}

inline bool is_among(std::span<const VkExtensionProperties> extensions, std::string_view name) {
  return std::any_of(extensions.begin(), extensions.end(),
                     [&](const auto& one) { return one.extensionName == name; });
}

/// What a device offers, to be read before it is opened.
struct PhysicalDevice {
  explicit PhysicalDevice(VkPhysicalDevice device) : handle(device) {
    vkGetPhysicalDeviceProperties(handle, &properties);
    vkGetPhysicalDeviceFeatures(handle, &features);
    std::uint32_t count = 0;
    must(vkEnumerateDeviceExtensionProperties(handle, nullptr, &count, nullptr), "list extensions");
    extensions.resize(count);
    must(vkEnumerateDeviceExtensionProperties(handle, nullptr, &count, extensions.data()),
         "list extensions");
  }

  [[nodiscard]] bool has(std::string_view extension) const {
    return is_among(extensions, extension);
  }

  /// Fills in an extension's structure of features, whose sType is set. Vulkan 1.0 leaves it zero.
  void query_features(void* structure) const {
    VkPhysicalDeviceFeatures2 all{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2, structure, {}};
    if (properties.apiVersion >= VK_API_VERSION_1_1) vkGetPhysicalDeviceFeatures2(handle, &all);
  }

  /// The same for a structure of properties.
  void query_properties(void* structure) const {
    VkPhysicalDeviceProperties2 all{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2, structure, {}};
    if (properties.apiVersion >= VK_API_VERSION_1_1) vkGetPhysicalDeviceProperties2(handle, &all);
  }

  /// A name such as "llvmpipe". It has no version, so that a baseline still matches after an
  /// upgrade.
  [[nodiscard]] std::string name() const {
    const std::string full = properties.deviceName;
    return full.substr(0, full.find(" ("));
  }

  /// The device, its driver and their versions.
  [[nodiscard]] std::string description() const {
    VkPhysicalDeviceDriverProperties driver{};
    driver.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DRIVER_PROPERTIES;
    if (properties.apiVersion >= VK_API_VERSION_1_2 || has(VK_KHR_DRIVER_PROPERTIES_EXTENSION_NAME))
      query_properties(&driver);
    // Lavapipe gives the name of the OpenGL driver that it is built on.
    const std::string maker =
        driver.driverID == VK_DRIVER_ID_MESA_LLVMPIPE ? "lavapipe" : driver.driverName;
    const std::string release =
        driver.driverInfo[0] != 0 ? driver.driverInfo : dotted(properties.driverVersion);
    return properties.deviceName + (", " + (maker.empty() ? "driver" : maker)) + ' ' + release +
           ", Vulkan " + dotted(properties.apiVersion);
  }

  VkPhysicalDevice handle;
  VkPhysicalDeviceProperties properties{};
  VkPhysicalDeviceFeatures features{};
  std::vector<VkExtensionProperties> extensions;

 private:
  static std::string dotted(std::uint32_t version) {
    return std::to_string(version >> 22) + '.' + std::to_string(VK_API_VERSION_MINOR(version)) +
           '.' + std::to_string(VK_API_VERSION_PATCH(version));
  }
};

/// SwiftShader comes with a browser, which does not tell the loader of it. The user's own list of
/// drivers is left alone.
inline void offer_swiftshader() {
  if (std::getenv("VK_ICD_FILENAMES") != nullptr || std::getenv("VK_DRIVER_FILES") != nullptr)
    return;
  for (const char* folder : {"/usr/lib/chromium", "/usr/lib/chromium-browser",
                             "/usr/lib64/chromium-browser", "/opt/google/chrome"}) {
    const auto manifest = std::filesystem::path(folder) / "vk_swiftshader_icd.json";
    if (std::error_code ignored; !std::filesystem::exists(manifest, ignored)) continue;
    setenv("VK_ICD_FILENAMES", manifest.c_str(), 1);
    return;
  }
  throw std::runtime_error(
      "SwiftShader was not found: install chromium, or name a vk_swiftshader_icd.json in "
      "VK_ICD_FILENAMES");
}

inline VkInstance make_instance() {
  VkApplicationInfo application{};
  application.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO;
  application.apiVersion = VK_API_VERSION_1_2;
  // Unless it is asked, the loader hides a driver that has only part of Vulkan, such as MoltenVK.
  // Headers older than 1.3.208 have no names for this extension and its flag.
  const char* const portability = "VK_KHR_portability_enumeration";
  constexpr VkInstanceCreateFlags enumerate_portability = 1;
  VkInstanceCreateInfo info{};
  info.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO;
  info.pApplicationInfo = &application;
  std::uint32_t count = 0;
  must(vkEnumerateInstanceExtensionProperties(nullptr, &count, nullptr), "list extensions");
  std::vector<VkExtensionProperties> offered(count);
  must(vkEnumerateInstanceExtensionProperties(nullptr, &count, offered.data()), "list extensions");
  if (is_among(offered, portability)) {
    info.flags = enumerate_portability;
    info.enabledExtensionCount = 1;
    info.ppEnabledExtensionNames = &portability;
  }
  VkInstance instance = VK_NULL_HANDLE;
  must(vkCreateInstance(&info, nullptr, &instance), "start");
  return instance;
}

/// `text` is an index, or part of a description, such as "lavapipe" or "swiftshader". A GPU is
/// preferred to software.
inline PhysicalDevice pick_device(std::string_view text) {
  if (lower_case(text).find("swiftshader") != std::string::npos) offer_swiftshader();
  VkInstance instance = make_instance();
  std::uint32_t count = 0;
  if (vkEnumeratePhysicalDevices(instance, &count, nullptr) != VK_SUCCESS || count == 0)
    throw std::runtime_error("there is no Vulkan device; is mesa-vulkan-drivers installed?");
  std::vector<VkPhysicalDevice> handles(count);
  must(vkEnumeratePhysicalDevices(instance, &count, handles.data()), "list its devices");
  std::vector<Candidate> candidates;
  for (VkPhysicalDevice handle : handles) {
    const PhysicalDevice device(handle);
    const VkPhysicalDeviceType type = device.properties.deviceType;
    candidates.push_back({device.description(), type == VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU ? 2
                                                : type == VK_PHYSICAL_DEVICE_TYPE_CPU        ? 0
                                                                                             : 1});
  }
  return PhysicalDevice(handles[choose_device(candidates, text, "Vulkan")]);
}

/// A buffer in memory that is mapped and coherent.
struct HostBuffer {
  VkBuffer handle = VK_NULL_HANDLE;
  void* data = nullptr;
};

class Device {
 public:
  /// `more_features` is a chain of extensions' structures.
  explicit Device(const PhysicalDevice& physical, const VkPhysicalDeviceFeatures& features = {},
                  std::span<const char* const> extensions = {},
                  const void* more_features = nullptr) {
    for (const char* extension : extensions)
      if (!physical.has(extension))
        throw std::runtime_error(physical.description() + " lacks " + extension);
    std::vector<const char*> enabled(extensions.begin(), extensions.end());
    // Vulkan requires this extension to be enabled on any device that has it.
    if (const char* subset = "VK_KHR_portability_subset"; physical.has(subset))
      enabled.push_back(subset);
    vkGetPhysicalDeviceMemoryProperties(physical.handle, &memory_);
    const std::uint32_t family = queue_family(physical);
    const float priority = 1;
    const VkDeviceQueueCreateInfo queue{
        VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, nullptr, 0, family, 1, &priority};
    VkDeviceCreateInfo info{};
    info.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO;
    info.pNext = more_features;
    info.queueCreateInfoCount = 1;
    info.pQueueCreateInfos = &queue;
    info.enabledExtensionCount = static_cast<std::uint32_t>(enabled.size());
    info.ppEnabledExtensionNames = enabled.data();
    info.pEnabledFeatures = &features;
    must(vkCreateDevice(physical.handle, &info, nullptr, &device_), "open the device");
    vkGetDeviceQueue(device_, family, 0, &queue_);
    const VkCommandPoolCreateInfo pool_info{VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO, nullptr,
                                            VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT,
                                            family};
    VkCommandPool pool = VK_NULL_HANDLE;
    must(vkCreateCommandPool(device_, &pool_info, nullptr, &pool), "make a command pool");
    const VkCommandBufferAllocateInfo one{VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, nullptr,
                                          pool, VK_COMMAND_BUFFER_LEVEL_PRIMARY, 1};
    must(vkAllocateCommandBuffers(device_, &one, &commands_), "make a command buffer");
  }

  [[nodiscard]] VkDevice handle() const { return device_; }

  /// Allocates memory with the `required` properties, and with the `preferred` ones too if
  /// possible.
  [[nodiscard]] VkDeviceMemory allocate(const VkMemoryRequirements& needs,
                                        VkMemoryPropertyFlags required,
                                        VkMemoryPropertyFlags preferred = 0) const {
    for (const VkMemoryPropertyFlags flags : {required | preferred, required}) {
      for (std::uint32_t type = 0; type < memory_.memoryTypeCount; ++type) {
        if ((needs.memoryTypeBits >> type & 1) == 0 ||
            (memory_.memoryTypes[type].propertyFlags & flags) != flags)
          continue;
        const VkMemoryAllocateInfo info{VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, nullptr, needs.size,
                                        type};
        VkDeviceMemory memory = VK_NULL_HANDLE;
        must(vkAllocateMemory(device_, &info, nullptr, &memory), "allocate memory");
        return memory;
      }
    }
    throw std::runtime_error("the Vulkan device has no memory of the type needed");
  }

  [[nodiscard]] HostBuffer host_buffer(VkDeviceSize bytes, VkBufferUsageFlags usage) const {
    VkBufferCreateInfo info{};
    info.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO;
    info.size = bytes;
    info.usage = usage;
    HostBuffer buffer;
    must(vkCreateBuffer(device_, &info, nullptr, &buffer.handle), "make a buffer");
    VkMemoryRequirements needs{};
    vkGetBufferMemoryRequirements(device_, buffer.handle, &needs);
    VkDeviceMemory memory =
        allocate(needs, VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT,
                 VK_MEMORY_PROPERTY_HOST_CACHED_BIT);
    must(vkBindBufferMemory(device_, buffer.handle, memory, 0), "bind a buffer");
    must(vkMapMemory(device_, memory, 0, VK_WHOLE_SIZE, 0, &buffer.data), "map a buffer");
    return buffer;
  }

  [[nodiscard]] VkShaderModule shader(std::span<const std::uint32_t> spirv) const {
    const VkShaderModuleCreateInfo info{VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, nullptr, 0,
                                        spirv.size_bytes(), spirv.data()};
    VkShaderModule made = VK_NULL_HANDLE;
    must(vkCreateShaderModule(device_, &info, nullptr, &made), "load a shader");
    return made;
  }

  /// Submits what `record(VkCommandBuffer)` records, and waits until the host can read all that it
  /// wrote. There is no time limit here: clipcheck ends a process that hangs.
  void run(const auto& record) const {
    const VkCommandBufferBeginInfo begin{VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO, nullptr,
                                         VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT, nullptr};
    must(vkBeginCommandBuffer(commands_, &begin), "begin its commands");
    record(commands_);
    const VkMemoryBarrier to_host{VK_STRUCTURE_TYPE_MEMORY_BARRIER, nullptr,
                                  VK_ACCESS_MEMORY_WRITE_BIT, VK_ACCESS_HOST_READ_BIT};
    vkCmdPipelineBarrier(commands_, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_PIPELINE_STAGE_HOST_BIT,
                         0, 1, &to_host, 0, nullptr, 0, nullptr);
    must(vkEndCommandBuffer(commands_), "record its commands");
    VkSubmitInfo submit{};
    submit.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO;
    submit.commandBufferCount = 1;
    submit.pCommandBuffers = &commands_;
    must(vkQueueSubmit(queue_, 1, &submit, VK_NULL_HANDLE), "submit its commands");
    must(vkQueueWaitIdle(queue_), "finish its commands");
  }

 private:
  static std::uint32_t queue_family(const PhysicalDevice& physical) {
    std::uint32_t count = 0;
    vkGetPhysicalDeviceQueueFamilyProperties(physical.handle, &count, nullptr);
    std::vector<VkQueueFamilyProperties> families(count);
    vkGetPhysicalDeviceQueueFamilyProperties(physical.handle, &count, families.data());
    constexpr VkQueueFlags both = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT;
    for (std::uint32_t family = 0; family < count; ++family)
      if ((families[family].queueFlags & both) == both) return family;
    throw std::runtime_error(physical.description() + " has no queue for graphics and compute");
  }

  VkPhysicalDeviceMemoryProperties memory_{};
  VkDevice device_{};
  VkQueue queue_{};
  VkCommandBuffer commands_{};
};

}  // namespace clipcheck::adapters::vulkan
