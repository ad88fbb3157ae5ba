// A brute-force second opinion on answers, from docs/reference/profiles.md alone. It shares nothing
// with the judge, and where the page can be read in two ways it takes the one that excuses more.
#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <string_view>

#include "clipcheck/properties/profile.hpp"
#include "given.hpp"

namespace clipcheck::audit {

/// Drawn where a guard band, a slack or an unclipped side says that the rasteriser has a scissor.
/// No viewer sees this, so it is plain only where rounding cannot explain it.
constexpr std::string_view off_the_screen = "extra, off the screen";

using Vertices = std::span<const Vertex>;

/// Which differences from the exact picture count.
enum class Standard {
  exact,  ///< all of them
  /// Those that docs/theory/harm.md calls visible. That leaves out what is not drawn, what a small
  /// epsilon keeps, and places so near the eye that the scalar's own rounding is over two pixels.
  seen,
};

/// How an answer is plainly wrong; empty if it is not, or if there is no telling. Pixels are tried
/// on a grid, and where the answer or `hint` draws.
std::string_view plain_fault(const Case& input, const Profile& profile, Vertices answer,
                             Vertices hint, Standard standard = Standard::exact);

/// The least and the greatest that a quantity may be near a pixel.
struct Interval {
  Real low = HUGE_VALL, high = -HUGE_VALL;

  void add(const Interval& other) {
    *this = {std::min(low, other.low), std::max(high, other.high)};
  }
};
constexpr Interval any_value{-HUGE_VALL, HUGE_VALL};

/// A place on the screen, and the distance from it that counts as near: four pixels or more.
struct Pixel {
  Real x, y, margin;
};

/// Keeps normal . v + offset >= 0, or the same with an attribute added.
struct Limit {
  Point4<Real> normal{};
  Real offset = 0;
  std::optional<std::size_t> attribute{};

  Real operator()(const Vertex& v) const;
};
using Limits = std::vector<Limit>;

/// How a case is seen, and what its profile asks.
struct View {
  View(const Case& seen, const Profile& declared, Standard held_to = Standard::exact);

  /// (x, y, z, w) such that x / w and y / w are on a screen with its middle at 0, and z / w is a
  /// depth from 0 to 1.
  [[nodiscard]] Point4<Real> project(const Vertex& v) const;
  [[nodiscard]] Pixel pixel(Real x, Real y) const;
  [[nodiscard]] bool shows(const Pixel& p) const;

  /// The fault of drawing too much at a pixel. `is_beyond` says if what is drawn breaks a limit.
  [[nodiscard]] std::string_view extra_at(const Pixel& p, auto is_beyond) const {
    const auto breaks = [&](const Limits& limits) {
      return std::ranges::any_of(limits, is_beyond);
    };
    const bool overruns = profile.guard_band == 1 && std::ranges::all_of(sides, breaks);
    return shows(p) || overruns ? "extra" : off_the_screen;
  }

  /// Whether a point with this w is far enough from the eye to have a sure place on the screen.
  [[nodiscard]] bool is_sure(Real w) const {
    return std::abs(w) * std::max(half[0], half[1]) > 500 * fuzz;
  }

  /// A channel is an attribute or, after the last of them, the depth.
  [[nodiscard]] std::size_t depth_channel() const { return input.vertices[0].attributes.size(); }
  [[nodiscard]] Interval flat_value(Vertices piece, std::size_t channel) const;
  [[nodiscard]] std::string_view compare(std::size_t channel, Interval wanted, Interval got) const;

  const Case& input;
  const Profile& profile;
  Standard standard;
  BasicMatrix<Real> to_screen{};  ///< the rows of `project`
  std::array<Real, 2> half{1, 1};
  Limits outline{};  ///< the edges of a clip polygon, or those of a clip box along x and y
  Real fuzz = 0;     ///< the doubt in a point of the input, from our rounding or a polygon's warp
  Real epsilon_gap = 0;  ///< how far outside a plane an epsilon can leave a corner of the input
  /// Within any one list of limits a point must be kept, or may be.
  std::vector<Limits> must{}, may{};
  std::vector<Limits> sides{};  ///< those of `may` that bound the screen
  /// For each cone, the depth planes that are left to the rasteriser, which draws nothing beyond.
  std::vector<Limits> drawn_within{};
};

std::string_view area_fault(const View& view, const std::vector<Vertices>& pieces, Vertices hint);
std::string_view line_fault(const View& view, const std::vector<Vertices>& pieces);

}  // namespace clipcheck::audit
