// The renderer's clipper as a clipcheck::Clipper.
#pragma once

#include <clipcheck/properties/clipper.hpp>

#include "clip.hpp"

inline std::vector<clipcheck::Vertex> adapter(const clipcheck::Case& in) {
  std::vector<renderer::Point> ring(in.vertices.size());
  for (std::size_t i = 0; i < ring.size(); ++i)
    ring[i] = renderer::point_of(in.vertices[i].position);
  std::vector<clipcheck::Vertex> out;
  for (const auto& [x, y, z, w] : renderer::clip(ring))
    out.emplace_back(clipcheck::Vec4{x, y, z, w});
  return out;
}
