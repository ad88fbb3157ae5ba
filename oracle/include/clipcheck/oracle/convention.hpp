// The conventions in which a case can give its volume, and one table of what each of them means.
// Code asks the table what it needs to know, so a new convention is an enumerator and a row.
#pragma once

#include <array>
#include <cstddef>
#include <string_view>

namespace clipcheck {

/// The first six are volumes in clip space. The rest have w = 1: a 2D window; the canonical
/// parallel box and perspective frustum of PHIGS; the case's planes alone; a camera's frustum; a
/// convex polygon in 2D; and any box whose sides are along the axes.
enum class Convention {
  gl,
  vulkan,
  d3d,
  metal,
  webgpu,
  phigs,
  window,
  box,
  frustum,
  planes,
  view,
  clip_polygon,
  clip_box
};

namespace detail {

/// What a volume's own planes are made from.
enum class Bounds {
  cube,     ///< |x| <= w and |y| <= w, and a range of z / w
  window,   ///< Volume::window
  z_min,    ///< a frustum whose sides have a slope of 1, cut off at Volume::z_min
  lens,     ///< Volume::lens
  none,     ///< it has only the user planes
  polygon,  ///< the edges between Volume::corners
  box,      ///< the box between the two Volume::corners
};

/// The space that a convention's vertices are in, and the volume that it keeps there.
struct Space {
  Convention convention;
  std::string_view name;
  std::size_t dimensions = 4;  ///< how many coordinates a vertex has in a case file
  Bounds bounds = Bounds::cube;
  std::array<int, 2> depth{-1, 0};  ///< the range of z / w that a cube keeps

  // Where one API's specification differs from the others.
  bool needs_positive_w = false;       ///< w > 0 is part of the volume (D3D11.3, section 15.4)
  bool may_keep_infinity = false;      ///< an infinite x, y or z need not be rejected (the same)
  bool drops_point_by_centre = false;  ///< a wide point goes when its centre leaves the screen

  /// Vertices have a w of their own. Everywhere else, w is 1.
  [[nodiscard]] constexpr bool is_clip_space() const { return dimensions == 4; }
  [[nodiscard]] constexpr bool is_2d() const { return dimensions == 2; }

  [[nodiscard]] constexpr bool has_window() const { return bounds == Bounds::window; }
  [[nodiscard]] constexpr bool has_z_min() const { return bounds == Bounds::z_min; }
  [[nodiscard]] constexpr bool has_lens() const { return bounds == Bounds::lens; }

  [[nodiscard]] constexpr bool has_polygon() const { return bounds == Bounds::polygon; }
  [[nodiscard]] constexpr bool has_box() const { return bounds == Bounds::box; }
  [[nodiscard]] constexpr bool has_corners() const { return has_polygon() || has_box(); }

  /// The volume has sides of its own, beyond which nothing is drawn.
  [[nodiscard]] constexpr bool has_sides() const { return bounds != Bounds::none; }

  /// The eye is at the origin and looks along the z axis, so the perspective divide is by z.
  [[nodiscard]] constexpr bool divides_by_z() const { return has_z_min() || has_lens(); }

  /// Each coefficient of x, y and z in the volume's own planes is 0, 1 or -1, so that a clipper
  /// finds a distance with one sum. Otherwise it must multiply, and round.
  [[nodiscard]] constexpr bool has_unit_planes() const {
    return has_sides() && !has_lens() && !has_polygon();
  }

  /// The camera looks along -z, so the near plane is at the high end of the range of depth.
  [[nodiscard]] constexpr bool depth_descends() const { return depth[1] == 0; }
};

/// One row for each convention, in the order of the enumeration.
inline constexpr std::array spaces{
    Space{.convention = Convention::gl, .name = "gl", .depth = {-1, 1}},
    Space{.convention = Convention::vulkan,
          .name = "vulkan",
          .depth = {0, 1},
          .drops_point_by_centre = true},
    Space{.convention = Convention::d3d,
          .name = "d3d",
          .depth = {0, 1},
          .needs_positive_w = true,
          .may_keep_infinity = true},
    Space{.convention = Convention::metal, .name = "metal", .depth = {0, 1}},
    Space{.convention = Convention::webgpu, .name = "webgpu", .depth = {0, 1}},
    Space{.convention = Convention::phigs, .name = "phigs", .depth = {-1, 0}},
    Space{Convention::window, "window", 2, Bounds::window},
    Space{Convention::box, "box", 3, Bounds::cube},
    Space{Convention::frustum, "frustum", 3, Bounds::z_min},
    Space{Convention::planes, "planes", 3, Bounds::none},
    Space{Convention::view, "view", 3, Bounds::lens},
    Space{Convention::clip_polygon, "clip_polygon", 2, Bounds::polygon},
    Space{Convention::clip_box, "clip_box", 3, Bounds::box},
};

static_assert(
    [] {
      for (std::size_t i = 0; i < spaces.size(); ++i) {
        if (static_cast<std::size_t>(spaces[i].convention) != i) return false;
      }
      return true;
    }(),
    "the rows of `spaces` must be in the order of Convention");

constexpr const Space& space_of(Convention convention) {
  return spaces[static_cast<std::size_t>(convention)];
}

}  // namespace detail

/// How many coordinates a vertex has in a case file.
constexpr std::size_t dimensions(Convention convention) {
  return detail::space_of(convention).dimensions;
}

/// The range of z / w that a clip-space convention keeps.
constexpr std::array<int, 2> depth_range(Convention convention) {
  return detail::space_of(convention).depth;
}

}  // namespace clipcheck
