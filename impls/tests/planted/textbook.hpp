// A correct Sutherland-Hodgman clipper, in pieces. Most specimens are built from these pieces, with
// one of them replaced.
#pragma once

#include <functional>

#include "clipcheck/impls/robust.hpp"
#include "clipcheck/impls/sutherland_hodgman.hpp"
#include "specimens.hpp"

namespace clipcheck::planted {

/// Most specimens compute in floats, so these two have short names.
using P = Point<float>;
using R = Ring<float>;

/// The planes of clip space, as impls::ClipSpace numbers them.
constexpr std::size_t left_plane = 0, right_plane = 1, bottom_plane = 2, top_plane = 3,
                      near_plane = 4, far_plane = 5, plane_count = 6;

inline float w_of(const P& p) { return p.position[3]; }
inline bool is_behind(const P& p) { return w_of(p) < 0; }
inline bool has_zero_w(const P& p) { return w_of(p) == 0; }

/// The distance from a plane of OpenGL's clip space. It is negative outside.
inline float gl_distance(std::size_t plane, const P& p) {
  return impls::ClipSpace{}.boundary(plane, p.position);
}

/// The same for the clip space of a case, as a function of the plane and the point.
inline auto distance_in(const Input& input) {
  return [space = input.space](std::size_t plane, const P& p) {
    return space.boundary(plane, p.position);
  };
}

/// The same for a window, whose sides 0 to 3 are xmin, ymin, xmax and ymax.
template <class T>
T window_distance(const Input& input, std::size_t side, const Point<T>& p) {
  return (side < 2 ? 1 : -1) * (p.position[side % 2] - input.window[side]);
}

template <class T>
T height_over(const impls::Plane<T>& plane, const Point<T>& p) {
  return plane[0] * p.position[0] + plane[1] * p.position[1] + plane[2] * p.position[2] +
         plane[3] * p.position[3];
}

/// Where an edge meets a plane, from its two ends and their distances.
template <class T>
Point<T> intersection(const Point<T>& a, const Point<T>& b, T d_a, T d_b) {
  return lerp(a, b, d_a / (d_a - d_b));
}

/// One pass of Sutherland-Hodgman. `meet` takes the place of `intersection`.
template <class T, class Distance, class Meet>
Ring<T> cut_by(const Ring<T>& ring, Distance distance, Meet meet) {
  Ring<T> kept;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point<T>& a = ring[i];
    const Point<T>& b = ring[(i + 1) % ring.size()];
    if (distance(a) >= 0) kept.push_back(a);
    if ((distance(a) >= 0) != (distance(b) >= 0))
      kept.push_back(meet(a, b, distance(a), distance(b)));
  }
  return kept;
}

template <class T, class Distance>
Ring<T> cut_by(const Ring<T>& ring, Distance distance) {
  return cut_by(ring, distance, intersection<T>);
}

/// One pass for each plane of clip space. `distance` and `meet` get the plane as a first argument.
template <class Distance, class Meet>
R cut_by_each_plane(R ring, Distance distance, Meet meet) {
  for (std::size_t plane = 0; plane < plane_count; ++plane)
    ring = cut_by(ring, std::bind_front(distance, plane), std::bind_front(meet, plane));
  return ring;
}

/// Clips a polygon or a segment. A segment is treated as a ring that goes there and back, so a cut
/// makes its new end twice, and the second copy is dropped.
template <class T>
Ring<T> within_planes(Ring<T> ring, const std::vector<impls::Plane<T>>& planes) {
  const bool segment = ring.size() == 2;
  for (const impls::Plane<T>& plane : planes) {
    ring = cut_by(ring, std::bind_front(height_over<T>, plane));
    if (segment && !ring.empty()) ring.resize(2);
  }
  return ring;
}

inline Ring<double> within_window(Ring<double> ring, const Input& input) {
  for (std::size_t side = 0; side < 4; ++side)
    ring = cut_by(ring, [&](const Point<double>& p) { return window_distance(input, side, p); });
  return ring;
}

inline R textbook_clip(const R& ring, const Input& input) {
  return impls::sutherland_hodgman(ring, input.space);
}

inline R robust_clip(const R& triangle, const Input& input) {
  const auto clipped = impls::robust_triangle(triangle[0], triangle[1], triangle[2], input.space);
  return {clipped.begin(), clipped.end()};
}

/// A clipper that computes in floats, and reads only the vertices of a case.
inline Clip in_floats(const std::function<R(R)>& clip) {
  return computing_in<float>([clip](const R& ring, const Input&) { return clip(ring); });
}

/// The textbook clipper, with `meet` in the place of `intersection`.
inline Clip meeting_by(const std::function<P(const P&, const P&, float, float)>& meet) {
  return computing_in<float>([meet](const R& ring, const Input& input) {
    return cut_by_each_plane(ring, distance_in(input),
                             [&](std::size_t /*plane*/, auto... edge) { return meet(edge...); });
  });
}

/// The textbook clipper, except that it answers nothing whenever `rejects` is true.
inline Clip rejecting(const std::function<bool(const R&, const impls::ClipSpace&)>& rejects) {
  return computing_in<float>([rejects](const R& ring, const Input& input) {
    return rejects(ring, input.space) ? R{} : textbook_clip(ring, input);
  });
}

}  // namespace clipcheck::planted
