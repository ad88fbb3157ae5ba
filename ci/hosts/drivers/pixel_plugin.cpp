// The plugin interface of the pixel adapters. It decides which cases are drawn together, and when.
#if __has_include(<malloc.h>)
#include <malloc.h>
#endif

#include <cmath>
#include <cstdlib>
#include <iostream>

#include "atlas.hpp"

namespace clipcheck::adapters {
namespace {

// --profile can ask for more than was offered.
bool can_draw(const clipcheck_case& in, const Offer& offer) {
  const State state = state_of(in);
  const auto [x, y, width, height] = in.viewport;
  return in.count <= 3 && in.plane_count == 0 &&
         (!state.depth_clamp || offer.has(Feature::depth_clamp)) &&
         (state.zero_to_one == offer.zero_to_one || offer.has(Feature::depth_range)) &&
         (!state.provoking_last || offer.has(Feature::provoking)) &&
         (height > 0 || offer.has(Feature::flipped)) && x + width <= side &&
         std::max(y, y + height) <= side &&
         (in.count == 3 || in.size <= (in.count == 1 ? offer.point_size : offer.line_width));
}

// Whether the primitive comes near x = y = w = 0, where a driver divides 0 by 0. What is drawn then
// depends on the tile, and llvmpipe lets it through the scissor into other tiles. The test is that
// the vertices, taken as vectors, are almost linearly dependent.
bool may_meet_the_eye(const clipcheck_case& in) {
  const std::span vertices(in.vertices, in.count);
  if (std::all_of(vertices.begin(), vertices.end(),
                  [](const auto& v) { return v.position[3] > 0; }))
    return false;
  using Vector = std::array<double, 3>;
  const auto dot = [](const Vector& a, const Vector& b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  };
  std::array<Vector, 3> vectors{};
  double limit = 0x1p-24;  // on the square of the volume that they span
  for (std::size_t i = 0; i < in.count; ++i) {
    const auto [x, y, z, w] = vertices[i].position;
    vectors.at(i) = {x, y, w};
    limit *= dot(vectors.at(i), vectors.at(i));
  }
  const auto& [a, b, c] = vectors;
  const Vector normal{a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2],
                      a[0] * b[1] - a[1] * b[0]};
  if (in.count == 1) return limit == 0;
  return (in.count == 2 ? dot(normal, normal) : std::pow(dot(normal, c), 2)) <= limit;
}

class PixelPlugin {
 public:
  explicit PixelPlugin(const char* option)
      : options_(option, driver_words()),
        renderer_(open_renderer(options_.device)),
        choice_(options_, renderer_->offer()),
        profile_(profile_json(options_, renderer_->offer(), choice_)) {
    renderer_->set_up(choice_);
  }

  [[nodiscard]] const char* profile() const { return profile_.c_str(); }

  void prepare(std::span<const clipcheck_case> cases) {
    waiting_.clear();
    first_drawn_ = end_drawn_ = next_ = 0;
    if (options_.alone || cases.size() == 1) return;
    for (const clipcheck_case& in : cases)
      if (can_draw(in, renderer_->offer()) && !may_meet_the_eye(in)) waiting_.push_back(&in);
  }

  std::size_t clip(const clipcheck_case* in, std::span<clipcheck_vertex> out) {
    if (next_ == waiting_.size() || waiting_[next_] != in) {
      if (!can_draw(*in, renderer_->offer())) return CLIPCHECK_SKIP;
      single_.draw({&in, 1});
      return single_.write_fragments(0, out);
    }
    // An atlas is drawn when its first case is asked for, and so is read while it is in the cache.
    if (next_ == end_drawn_) {
      first_drawn_ = next_;
      end_drawn_ = std::min(next_ + atlas_tiles, waiting_.size());
      atlas_.draw(std::span(waiting_).subspan(first_drawn_, end_drawn_ - first_drawn_));
    }
    return atlas_.write_fragments(next_++ - first_drawn_, out);
  }

 private:
  Options options_;
  std::unique_ptr<Renderer> renderer_;
  Choice choice_;
  std::string profile_;
  Atlas single_{*renderer_, choice_, 1};
  Atlas atlas_{*renderer_, choice_, atlas_columns};
  std::vector<const clipcheck_case*> waiting_;  // the announced cases that go into an atlas
  std::size_t first_drawn_ = 0, end_drawn_ = 0, next_ = 0;
};

// The plugin interface has no context argument, and each process hosts one renderer. It is
// never destroyed, so that what the driver has made stays reachable for a leak checker.
PixelPlugin& plugin(const char* option = "") {
  static auto* const only = new PixelPlugin(option);
  return *only;
}

}  // namespace
}  // namespace clipcheck::adapters

using clipcheck::adapters::plugin;

const char* clipcheck_profile(const char* option) try {
  // Mesa's threads would only compete with clipcheck's own.
  setenv("LP_NUM_THREADS", "0", 0);
#ifdef __GLIBC__
  // Mesa frees its copy of each atlas. Make malloc keep that memory, because getting the pages back
  // from the system takes as long as the drawing.
#ifdef M_TRIM_THRESHOLD
  mallopt(M_MMAP_THRESHOLD, 16 << 20);
  mallopt(M_TRIM_THRESHOLD, 64 << 20);
#endif
#endif
  return plugin(option).profile();
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return nullptr;
}

void clipcheck_prepare(const clipcheck_case* cases, size_t count) {
  plugin().prepare({cases, count});
}

size_t clipcheck_clip(const clipcheck_case* in, clipcheck_vertex* out, size_t capacity) try {
  return plugin().clip(in, {out, capacity});
} catch (const std::exception& error) {
  // After an error or a lost device no picture can be trusted, and no handler should run at exit.
  std::cerr << error.what() << '\n';
  std::_Exit(EXIT_FAILURE);
}
