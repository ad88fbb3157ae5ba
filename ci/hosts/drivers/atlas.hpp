// Lays cases out in the tiles of one target, has them drawn, and reads each back as fragments.
#pragma once

#include <algorithm>
#include <cstring>
#include <vector>

#include "clipcheck/plugin.h"
#include "renderer.hpp"

namespace clipcheck::adapters {

inline State state_of(const clipcheck_case& in) {
  return {static_cast<unsigned>(in.count), in.depth_clamp != 0,
          std::string_view(in.convention) != "gl", in.provoking_last != 0};
}

class Atlas {
 public:
  Atlas(Renderer& renderer, const Choice& choice, int columns)
      : renderer_(renderer),
        columns_(columns),
        values_(choice.values()),
        distances_(choice.clip_distances + choice.cull_distances) {}

  void draw(std::span<const clipcheck_case* const> cases) {
    // Cases that need the same pipeline state are drawn together.
    std::vector<std::pair<unsigned, std::size_t>> order;
    for (std::size_t i = 0; i < cases.size(); ++i)
      order.emplace_back(state_of(*cases[i]).index(), i);
    std::sort(order.begin(), order.end());
    draws_.clear();
    vertices_.clear();
    tile_of_case_.resize(cases.size());
    for (const auto& [state, i] : order) {
      tile_of_case_[i] = draws_.size();
      add(*cases[i]);
    }
    const int height = draws_.back().tile.y + side;
    const auto clamped = std::find_if(draws_.begin(), draws_.end(),
                                      [](const Draw& draw) { return draw.state.depth_clamp; });
    picture_ = renderer_.draw(
        {draws_, vertices_, columns_, height, clamped == draws_.end() ? height : clamped->tile.y});
  }

  /// Writes one entry for each fragment of case `index`, and returns their number, which may be
  /// more than fit.
  [[nodiscard]] std::size_t write_fragments(std::size_t index,
                                            std::span<clipcheck_vertex> out) const {
    constexpr std::array<std::uint8_t, side> empty{};
    const Draw& draw = draws_.at(tile_of_case_.at(index));
    std::size_t count = 0;
    for (int y = 0; y < side; ++y) {
      const int row = (draw.tile.y + y) * columns_ * side + draw.tile.x;
      const std::uint8_t* hits = picture_.hits + row;
      if (std::memcmp(hits, empty.data(), side) == 0) continue;
      for (int x = 0; x < side; ++x) {
        for (int hit = 0; hit < hits[x]; ++hit, ++count) {
          if (count == out.size()) return count + 1;
          const auto& [z, smooth, second, flat] = picture_.fragments[row + x];
          auto& [position, attributes] = out[count];
          position[0] = x;
          position[1] = y;
          position[2] = draw.state.depth_clamp ? picture_.depths[row + x] : z;
          position[3] = 1;
          attributes[0] = smooth;
          attributes[1] = second;
          if (values_ > 2) attributes[2] = flat;
        }
      }
    }
    return count;
  }

 private:
  void add(const clipcheck_case& in) {
    const int place = static_cast<int>(draws_.size());
    const Rectangle tile{place % columns_ * side, place / columns_ * side, side, side};
    const auto whole = [&](int i) { return static_cast<int>(in.viewport[i]); };
    const auto size = static_cast<float>(in.size);
    draws_.push_back({state_of(in),
                      tile,
                      {tile.x + whole(0), tile.y + whole(1), whole(2), whole(3)},
                      in.count == 2 ? size : 1});
    for (const auto& [position, attributes] : std::span(in.vertices, in.count)) {
      Vertex& vertex = vertices_.emplace_back();
      vertex.point_size = in.count == 1 ? size : 1;
      std::copy_n(position, 4, vertex.position.begin());
      std::copy_n(attributes, values_, vertex.values.begin());
      std::copy_n(attributes + values_, distances_, vertex.distances.begin());
    }
    vertices_.resize(3 * draws_.size());
  }

  Renderer& renderer_;
  int columns_;
  unsigned values_;
  unsigned distances_;
  std::vector<Draw> draws_;
  std::vector<Vertex> vertices_;
  std::vector<std::size_t> tile_of_case_;
  Picture picture_{};
};

}  // namespace clipcheck::adapters
