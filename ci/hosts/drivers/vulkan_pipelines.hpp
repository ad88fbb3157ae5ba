// The Vulkan adapter's pipelines: one for each State, made when it is first needed.
#pragma once

#include "renderer.hpp"
#include "shaders/all.h"
#include "vulkan_device.hpp"

namespace clipcheck::adapters::vulkan {

class Pipelines {
 public:
  Pipelines(const Device& device, VkRenderPass pass, const Choice& choice)
      : device_(device.handle()),
        pass_(pass),
        stages_{stage(VK_SHADER_STAGE_VERTEX_BIT, device.shader(vertex_code(choice))),
                stage(VK_SHADER_STAGE_FRAGMENT_BIT, device.shader(fragment_code(choice)))} {
    const VkPipelineLayoutCreateInfo info{.sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO};
    must(vkCreatePipelineLayout(device_, &info, nullptr, &layout_), "make a pipeline layout");
  }

  VkPipeline operator[](const State& state) {
    VkPipeline& pipeline = made_[state.index()];
    if (pipeline == VK_NULL_HANDLE) pipeline = make(state);
    return pipeline;
  }

 private:
  using Code = std::span<const std::uint32_t>;

  // The size of the array in the shader is what enables distances.
  static Code vertex_code(const Choice& choice) {
    const std::map<std::pair<unsigned, unsigned>, Code> by_distances{
        {{0, 0}, vert_0_0}, {{2, 0}, vert_2_0}, {{0, 2}, vert_0_2}, {{2, 2}, vert_2_2},
        {{8, 0}, vert_8_0}, {{0, 8}, vert_0_8}, {{4, 4}, vert_4_4}};
    return by_distances.at({choice.clip_distances, choice.cull_distances});
  }

  static Code fragment_code(const Choice& choice) {
    return choice.has(Feature::noperspective) ? Code(frag_noperspective) : Code(frag_smooth);
  }

  static VkPipelineShaderStageCreateInfo stage(VkShaderStageFlagBits kind, VkShaderModule shader) {
    return {.sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
            .stage = kind,
            .module = shader,
            .pName = "main"};
  }

  [[nodiscard]] VkPipeline make(const State& state) const {
    const VkVertexInputBindingDescription binding{0, sizeof(Vertex), VK_VERTEX_INPUT_RATE_VERTEX};
    std::array<VkVertexInputAttributeDescription, 4> vectors{};
    for (std::uint32_t i = 0; i < vectors.size(); ++i)
      vectors.at(i) = {i, 0, VK_FORMAT_R32G32B32A32_SFLOAT, 16 * i};
    const VkPipelineVertexInputStateCreateInfo input{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO,
        .vertexBindingDescriptionCount = 1,
        .pVertexBindingDescriptions = &binding,
        .vertexAttributeDescriptionCount = vectors.size(),
        .pVertexAttributeDescriptions = vectors.data()};
    constexpr std::array topologies{VK_PRIMITIVE_TOPOLOGY_POINT_LIST,
                                    VK_PRIMITIVE_TOPOLOGY_LINE_LIST,
                                    VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST};
    const VkPipelineInputAssemblyStateCreateInfo assembly{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
        .topology = topologies.at(state.vertex_count - 1)};
    const VkPipelineViewportDepthClipControlCreateInfoEXT from_minus_one{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_DEPTH_CLIP_CONTROL_CREATE_INFO_EXT,
        .negativeOneToOne = VK_TRUE};
    const VkPipelineViewportStateCreateInfo view{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO,
        .pNext = state.zero_to_one ? nullptr : &from_minus_one,
        .viewportCount = 1,
        .scissorCount = 1};
    const VkPipelineRasterizationProvokingVertexStateCreateInfoEXT last{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_PROVOKING_VERTEX_STATE_CREATE_INFO_EXT,
        .provokingVertexMode = VK_PROVOKING_VERTEX_MODE_LAST_VERTEX_EXT};
    const VkPipelineRasterizationStateCreateInfo raster{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO,
        .pNext = state.provoking_last ? &last : nullptr,
        .depthClampEnable = state.depth_clamp ? VK_TRUE : VK_FALSE};
    const VkPipelineMultisampleStateCreateInfo samples{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
        .rasterizationSamples = VK_SAMPLE_COUNT_1_BIT};
    const VkStencilOpState count{.passOp = VK_STENCIL_OP_INCREMENT_AND_CLAMP,
                                 .compareOp = VK_COMPARE_OP_ALWAYS,
                                 .writeMask = 0xff};
    const VkPipelineDepthStencilStateCreateInfo tests{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO,
        .depthTestEnable = VK_TRUE,
        .depthWriteEnable = VK_TRUE,
        .depthCompareOp = VK_COMPARE_OP_ALWAYS,
        .stencilTestEnable = VK_TRUE,
        .front = count,
        .back = count};
    const VkPipelineColorBlendAttachmentState unblended{.colorWriteMask = 0xf};
    const VkPipelineColorBlendStateCreateInfo blend{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
        .attachmentCount = 1,
        .pAttachments = &unblended};
    constexpr std::array changing{VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR,
                                  VK_DYNAMIC_STATE_LINE_WIDTH};
    const VkPipelineDynamicStateCreateInfo dynamic{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO,
        .dynamicStateCount = changing.size(),
        .pDynamicStates = changing.data()};
    const VkGraphicsPipelineCreateInfo info{
        .sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
        .stageCount = 2,
        .pStages = stages_.data(),
        .pVertexInputState = &input,
        .pInputAssemblyState = &assembly,
        .pViewportState = &view,
        .pRasterizationState = &raster,
        .pMultisampleState = &samples,
        .pDepthStencilState = &tests,
        .pColorBlendState = &blend,
        .pDynamicState = &dynamic,
        .layout = layout_,
        .renderPass = pass_};
    VkPipeline pipeline = VK_NULL_HANDLE;
    must(vkCreateGraphicsPipelines(device_, VK_NULL_HANDLE, 1, &info, nullptr, &pipeline),
         "make a pipeline");
    return pipeline;
  }

  VkDevice device_;
  VkRenderPass pass_;
  std::array<VkPipelineShaderStageCreateInfo, 2> stages_;
  VkPipelineLayout layout_ = VK_NULL_HANDLE;
  std::map<unsigned, VkPipeline> made_;
};

}  // namespace clipcheck::adapters::vulkan
