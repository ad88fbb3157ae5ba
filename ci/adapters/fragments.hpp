// What the two pixel adapters share. Each draws a triangle, with additive blending, into a float
// image whose channels are the hits, the depth and two attributes.
#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>

#include "clipcheck/plugin.h"

namespace clipcheck::adapters {

constexpr unsigned side = 32;
using Pixel = std::array<float, 4>;

/// Three positions and then three sets of attributes, as the vertex shaders take them.
inline std::array<float, 24> shader_input(const clipcheck_case& in) {
  std::array<float, 24> numbers{};
  for (std::size_t i = 0; i < 12; ++i) {
    numbers[i] = static_cast<float>(in.vertices[i / 4].position[i % 4]);
    numbers[12 + i] = static_cast<float>(in.vertices[i / 4].attributes[i % 4]);
  }
  return numbers;
}

inline std::size_t write_fragments(const Pixel* image, clipcheck_vertex* out) {
  std::size_t count = 0;
  for (unsigned y = 0; y < side; ++y) {
    for (unsigned x = 0; x < side; ++x) {
      const auto [hits, depth, first, second] = image[y * side + x];
      const clipcheck_vertex fragment{{1.0 * x, 1.0 * y, depth, 1}, {first, second}};
      if (hits >= 1) out[count++] = fragment;
      if (hits >= 2) out[count++] = fragment;
    }
  }
  return count;
}

/// The option "noperspective" makes the second attribute so.
inline bool is_noperspective(std::string_view option) {
  return option.find("noperspective") != std::string_view::npos;
}

inline std::string pixel_profile(std::string name, std::string_view convention,
                                 unsigned subpixel_bits, std::string_view option) {
  std::erase_if(name, [](char c) { return c == '"' || c == '\\' || c < ' '; });
  return R"({"protocol": 1, "scalar": "f32", "primitives": ["triangle"], "output": "image", "name": ")" +
         name + R"(", "convention": ")" + std::string(convention) + R"(", "image": [)" +
         std::to_string(side) + ',' + std::to_string(side) + R"(], "subpixel_bits": )" +
         std::to_string(subpixel_bits) + R"(, "attributes": ["smooth", )" +
         (is_noperspective(option) ? R"("noperspective"]})" : R"("smooth"]})");
}

}  // namespace clipcheck::adapters
