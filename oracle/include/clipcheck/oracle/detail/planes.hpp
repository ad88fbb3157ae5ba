// A case's volume as a list of half-spaces.
#pragma once

#include <algorithm>
#include <limits>
#include <optional>
#include <vector>

#include "clipcheck/oracle/case.hpp"
#include "clipcheck/oracle/detail/given.hpp"
#include "clipcheck/oracle/detail/plane_role.hpp"
#include "clipcheck/oracle/detail/shape.hpp"

namespace clipcheck::detail {

/// Whether a number type rounds, as a rational does not.
template <class N>
constexpr bool is_floating = std::numeric_limits<N>::has_infinity;

constexpr bool is_distance(Role role) {
  return role == Role::clip_distance || role == Role::cull_distance;
}

/// The points v with normal . v + offset >= 0, or those where one attribute is not negative.
template <class Number>
struct BasicHalfSpace {
  PlaneRole role;
  Point4<Number> normal{};
  Number offset{};
  std::optional<std::size_t> attribute{};
  bool open = false;     ///< what lies wholly in the plane is outside
  bool rounded = false;  ///< a float clipper cannot get the sign of the distance exactly

  template <class N, class From>
  [[nodiscard]] N distance(const BasicVertex<From>& vertex) const {
    if (attribute) return N(vertex.attributes[*attribute]);
    N d(offset);
    for (std::size_t k = 0; k < 4; ++k) {
      // A product costs a rational far more than a test does, and a float less.
      if constexpr (!is_floating<N>) {
        if (normal[k] == 1) d += N(vertex.position[k]);
        if (normal[k] == 1 || normal[k] == 0) continue;
      }
      d += N(normal[k]) * N(vertex.position[k]);
    }
    return d;
  }
};
using HalfSpace = BasicHalfSpace<double>;

template <class Number>
using HalfSpaces = boost::container::small_vector<BasicHalfSpace<Number>, 6>;

template <class Number>
HalfSpaces<Number> planes_of_lens(const BasicLens<Number>& lens) {
  const Number ahead = lens.left_handed ? 1 : -1;
  const std::array<Number, 4> sides = sides_of(lens);
  HalfSpaces<Number> planes;
  for (std::size_t i = 0; i < 4; ++i) {
    const Number inward = sides[i] < sides[i ^ 1] ? 1 : -1;
    BasicHalfSpace<Number> side{frustum_planes.at(i)};
    side.normal[i / 2] = inward;
    side.normal[lens.orthographic ? 3 : 2] = -inward * sides[i] * (lens.orthographic ? 1 : ahead);
    side.rounded = inward * sides[i] != -1;
    planes.push_back(std::move(side));
  }
  planes.push_back({PlaneRole::near_plane,
                    lens.clip_plane.value_or(Point4<Number>{0, 0, ahead, -lens.near_plane})});
  if (has_far_plane(lens)) planes.push_back({PlaneRole::far_plane, {0, 0, -ahead, lens.far_plane}});
  for (BasicHalfSpace<Number>& plane : planes) {
    if (lens.view) plane.normal = plane_before(*lens.view, plane.normal);
    plane.rounded |= !lens.is_plain();
  }
  return planes;
}

/// The larger coordinate of each normal is 1, so a distance from an edge is about a length.
template <class Number>
HalfSpaces<Number> planes_of_polygon(const std::vector<Point4<Number>>& corners) {
  const Number turn = twice_area_of(corners) < 0 ? -1 : 1;
  HalfSpaces<Number> planes;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const Point4<Number>& from = corners[i];
    const Point4<Number>& to = corners[(i + 1) % corners.size()];
    const Number dx = to[0] - from[0];
    const Number dy = to[1] - from[1];
    const Number length = std::max<Number>({dx, -dx, dy, -dy});
    if (length == 0) continue;
    const Number a = -turn * dy / length;
    const Number b = turn * dx / length;
    planes.push_back({.role = PlaneRole::edge,
                      .normal = {a, b, 0, -(a * from[0] + b * from[1])},
                      .rounded = true});
  }
  return planes;
}

/// The planes in the order of their outcode bits, then user planes, then clip distances. In doubles
/// they are exact, unless `has_derived_planes` says otherwise.
template <class Number>
HalfSpaces<Number> planes_of(const BasicCase<Number>& input) {
  const BasicVolume<Number>& volume = input.volume;
  const Space& space = space_of(volume);
  HalfSpaces<Number> planes;

  if (space.has_window()) {
    // Between whole numbers, x < xmax is x <= xmax - 1.
    const bool whole = is_whole(input.scalar);
    const Number step = volume.half_open && whole ? 1 : 0;
    const bool open = volume.half_open && !whole;
    planes = {
        {PlaneRole::left, {1, 0, 0, -volume.window[0]}},
        {.role = PlaneRole::right, .normal = {-1, 0, 0, volume.window[2] - step}, .open = open},
        {PlaneRole::bottom, {0, 1, 0, -volume.window[1]}},
        {.role = PlaneRole::top, .normal = {0, -1, 0, volume.window[3] - step}, .open = open}};
    // A side without bound keeps its place in the list, as w >= 0, which holds everything.
    for (std::size_t k = 0; k < 4; ++k) {
      if (volume.is_unbounded(k % 2 * 2 + k / 2)) planes[k] = {planes[k].role, {0, 0, 0, 1}};
    }
  } else if (space.has_z_min()) {
    planes = {
        {PlaneRole::left, {1, 0, -1, 0}},     {PlaneRole::right, {-1, 0, -1, 0}},
        {PlaneRole::bottom, {0, 1, -1, 0}},   {PlaneRole::top, {0, -1, -1, 0}},
        {PlaneRole::far_plane, {0, 0, 1, 1}}, {PlaneRole::near_plane, {0, 0, -1, volume.z_min}}};
  } else if (space.has_lens()) {
    planes = planes_of_lens(volume.lens);
  } else if (space.has_polygon()) {
    planes = planes_of_polygon(volume.corners);
  } else if (space.has_box()) {
    const Point4<Number>& low = volume.corners.at(0);
    const Point4<Number>& high = volume.corners.at(1);
    planes = {{PlaneRole::left, {1, 0, 0, -low[0]}},   {PlaneRole::right, {-1, 0, 0, high[0]}},
              {PlaneRole::bottom, {0, 1, 0, -low[1]}}, {PlaneRole::top, {0, -1, 0, high[1]}},
              {PlaneRole::back, {0, 0, 1, -low[2]}},   {PlaneRole::front, {0, 0, -1, high[2]}}};
  } else if (space.has_sides()) {
    const auto [low, high] = space.depth;
    planes = {{PlaneRole::left, {1, 0, 0, 1}},
              {PlaneRole::right, {-1, 0, 0, 1}},
              {PlaneRole::bottom, {0, 1, 0, 1}},
              {PlaneRole::top, {0, -1, 0, 1}},
              {space.depth_descends() ? PlaneRole::far_plane : PlaneRole::near_plane,
               {0, 0, 1, static_cast<Number>(-low)}},
              {space.depth_descends() ? PlaneRole::near_plane : PlaneRole::far_plane,
               {0, 0, -1, static_cast<Number>(high)}}};
  }
  if (volume.depth_clamp) {
    planes.resize(4);
    if (space.needs_positive_w)
      planes.push_back({.role = PlaneRole::w, .normal = {0, 0, 0, 1}, .open = true});
  }
  for (const Point4<Number>& plane : volume.planes)
    planes.push_back({.role = PlaneRole::user, .normal = plane, .rounded = true});
  for (std::size_t k = 0; k < input.roles.size(); ++k) {
    if (input.roles[k] == Role::clip_distance)
      planes.push_back({.role = PlaneRole::distance, .attribute = k});
  }
  return planes;
}

/// Whether a volume's planes are just the six of clip space.
inline bool has_six_planes(const Volume& volume) {
  return space_of(volume).is_clip_space() && volume.planes.empty() && !volume.depth_clamp;
}

/// A point's distances from those, without the cost of a list of them.
template <class N>
std::array<N, 6> cube_distances(const Vec4& p, const std::array<int, 2>& depth) {
  const N w = p[3];
  return {w + p[0], w - p[0], w + p[1], w - p[1], p[2] - depth[0] * w, depth[1] * w - p[2]};
}

/// The planes of the mirrored cone.
template <class Number>
HalfSpaces<Number> reversed(HalfSpaces<Number> planes) {
  for (BasicHalfSpace<Number>& plane : planes) {
    for (Number& n : plane.normal) n = -n;
  }
  return planes;
}

template <class Number>
bool is_culled(const BasicCase<Number>& input) {
  for (std::size_t k = 0; k < input.roles.size(); ++k) {
    const auto negative = [k](const BasicVertex<Number>& v) { return v.attributes[k] < 0; };
    if (input.roles[k] == Role::cull_distance && std::ranges::all_of(input.vertices, negative))
      return true;
  }
  return false;
}

}  // namespace clipcheck::detail
