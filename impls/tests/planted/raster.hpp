// A software rasteriser. A Design makes the choices that Vulkan, OpenGL and D3D11.3 leave open, and
// may add a flaw that a driver could have. docs/theory/specifications.md has the clauses.
#pragma once

#include "specimens.hpp"

namespace clipcheck::planted::raster {

enum class Role { smooth, noperspective, flat, clip_distance, cull_distance };

enum class Triangles {
  fan,               ///< the clipped ring is drawn as a fan of snapped triangles
  float_planes,      ///< the same, with values from plane equations in floats
  split_each_time,   ///< the ring is cut into triangles after each plane
  unclipped_values,  ///< the ring gives the coverage, and the snapped input the values
  homogeneous,       ///< Olano and Greer: nothing is clipped, divided or snapped
};

enum class Lines {
  rectangle,      ///< a rectangle around the snapped ends
  quadrilateral,  ///< a rectangle as two triangles, whose corners are snapped
  parallelogram,
  diamond_exit,  ///< a wide line repeats its values along each column
  bresenham,     ///< the line runs between the pixels that hold its ends
};

enum class Flaw {
  none,
  ties_to_both,
  ties_to_neither,
  whole_ties_to_both,
  centre_at_corner,
  no_depth_planes,
  drops_at_near_plane,
  drops_point_at_side,
  size_ignored,
  affine,
  depth_from_clip_z,
  always_first_vertex,
  flat_after_clipping,
  noperspective_as_smooth,
  clip_distance_ignored,
  cull_distance_ignored,
  cull_distance_clips,
  depth_clamp_ignored,
  always_gl_depth,
  offset_ignored,
  flip_ignored,
  strip,
  zero_w_as_one,
  too_wide,
  distance_biased,
  depth_unclamped,
  dashed,
  drops_at_eye_plane,
  level_ties_to_both,
  narrow_edge_functions,
  snaps_behind_eye,
};

struct Design {
  Triangles triangles = Triangles::fan;
  Lines lines = Lines::diamond_exit;
  int subpixel_bits = 4;
  bool truncates = false;  ///< snapping rounds down, and not to the nearest step
  float guard_band = 1;    ///< a point whose centre is in the band is kept too
  bool scissors = true;    ///< fragments outside the viewport are discarded
  bool distances_by_pixel = false;
  std::vector<Role> roles{};
  Flaw flaw = Flaw::none;
  std::array<int, 2> image{32, 32};
};

/// A vertex in clip space. A noperspective value is stored times w, which makes it linear there.
using ClipVertex = Point<float>;

/// A vertex on the screen: window x and y, z / w, 1 / w, and each value divided by w. All of these
/// are linear on the screen.
using Corner = Point<double>;

/// The pixels from `left` and `top` up to `right` and `bottom`.
struct Box {
  int left = 0, top = 0, right = 0, bottom = 0;
};

/// One draw: its state, and the fragments that it has made.
struct Draw {
  const Design& design;
  Input input;
  Box scissor{};  ///< it is never larger than the tile
  std::array<float, attribute_slots> flat{};
  bool whole = false;  ///< clipping did not change the triangle
  Ring<double> fragments{};

  [[nodiscard]] bool has(Flaw flaw) const { return design.flaw == flaw; }
  [[nodiscard]] double snapped(double coordinate) const;
  [[nodiscard]] Corner snapped(Corner p) const;
  [[nodiscard]] Corner in_window(const ClipVertex& v) const;

  /// The pixels of the scissor whose centres may be within `margin` of the points' bounds.
  [[nodiscard]] Box around(std::initializer_list<Corner> points, double margin = 0) const;

  /// Makes a fragment, unless the scissor or a clip distance discards it.
  void shade(int x, int y, const Corner& values);
};

/// Keeps side * position[axis] + w * position[3] >= 0. An axis of 4 + k means attribute k.
struct ClipPlane {
  std::size_t axis;
  float side, w;

  template <class T>
  [[nodiscard]] T operator()(const Point<T>& v) const {
    return side * (axis < 4 ? v.position[axis] : v.attributes[axis - 4]) + w * v.position[3];
  }
};

std::vector<ClipPlane> planes_of(const Draw& draw);

/// What is left of a point, a line or a ring. It may have w <= 0, if it goes through the eye.
Ring<float> cut(const Ring<float>& primitive, const ClipPlane& plane);

/// What is inside every plane, or nothing if that is seen edge-on.
Ring<float> clipped(Ring<float> primitive, const std::vector<ClipPlane>& planes);

void fill(Draw& draw, const Corner& a, const Corner& b, const Corner& c);
void draw_point(Draw& draw, const Ring<float>& point);
void draw_line(Draw& draw, const Ring<float>& line);
void draw_triangle(Draw& draw, const Ring<float>& triangle);

/// Answers with one entry for each fragment.
Clip rasteriser(const Design& design);

}  // namespace clipcheck::planted::raster
