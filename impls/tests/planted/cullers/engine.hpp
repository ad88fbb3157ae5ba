// The correct pieces that the cullers are built from, as an engine's own library would have them.
#pragma once

#include <algorithm>
#include <cmath>

#include "cullers.hpp"

namespace clipcheck::planted::cullers {

using Vec = Float4<float>;
using Query = CullQuery<float>;

inline CullReply kept_if(bool visible) {
  return visible ? CullReply(Float4<double>{}) : std::nullopt;
}

/// The keys of a culler that is given a matrix. `more` starts with a comma.
inline std::string with_a_matrix(const std::string& output, const std::string& primitives,
                                 const std::string& more = "",
                                 const std::string& conventions = R"(["gl", "vulkan"])") {
  return R"("matrix": true, "output": ")" + output + R"(", "primitives": )" + primitives +
         R"(, "convention": )" + conventions + more;
}

constexpr const char* boxes = R"(["box"])";
constexpr const char* oriented_boxes = R"(["oriented-box"])";
constexpr const char* all_boxes = R"(["box", "oriented-box"])";
constexpr const char* spheres = R"(["sphere"])";

template <class T>
T dot3(const Float4<T>& a, const Float4<T>& b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

template <class T>
T dot4(const Float4<T>& a, const Float4<T>& b) {
  return dot3(a, b) + a[3] * b[3];
}

/// a + s b
template <class T>
Float4<T> plus(Float4<T> a, T s, const Float4<T>& b) {
  for (std::size_t k = 0; k < 4; ++k) a[k] += s * b[k];
  return a;
}

template <class T>
Float4<T> times(T s, const Float4<T>& a) {
  return {s * a[0], s * a[1], s * a[2], s * a[3]};
}

template <class T>
Float4<T> column(const Float4x4<T>& m, std::size_t k) {
  return {m[0][k], m[1][k], m[2][k], m[3][k]};
}

template <class T>
Float4<T> mul(const Float4x4<T>& m, const Float4<T>& p) {
  return {dot4(m[0], p), dot4(m[1], p), dot4(m[2], p), dot4(m[3], p)};
}

template <class T>
Float4x4<T> mul(const Float4x4<T>& a, const Float4x4<T>& b) {
  Float4x4<T> m{};
  for (std::size_t n = 0; n < 16; ++n) m[n / 4][n % 4] = dot4(a[n / 4], column(b, n % 4));
  return m;
}

/// Left, right, bottom, top, near and far, by Gribb and Hartmann. They are not normalised.
template <class T>
std::vector<Float4<T>> planes_from(const Float4x4<T>& m, bool zero_to_one) {
  std::vector<Float4<T>> planes;
  for (std::size_t i = 0; i < 6; ++i)
    planes.push_back(plus<T>(m[3], i % 2 == 0 ? 1 : -1, m[i / 2]));
  if (zero_to_one) planes[4] = m[2];
  return planes;
}

template <class T>
std::vector<Float4<T>> planes_from(const CullQuery<T>& q) {
  return planes_from(q.matrix, q.zero_to_one);
}

/// An infinite far plane has no normal, and becomes NaN.
inline std::vector<Vec> normalised(std::vector<Vec> planes) {
  for (Vec& plane : planes) plane = times(1 / std::sqrt(dot3(plane, plane)), plane);
  return planes;
}

/// Bits 0, 1 and 2 of the index choose the greater x, y and z.
template <class T>
Float4<T> box_corner(const CullQuery<T>& q, std::size_t index) {
  Float4<T> corner = q.min;
  for (std::size_t k = 0; k < 3; ++k) {
    if ((index >> k & 1) != 0) corner[k] = q.max[k];
  }
  return corner;
}

inline std::vector<Vec> clip_corners(const Query& q) {
  const Float4x4<float> model_to_clip = mul(q.matrix, q.model);
  std::vector<Vec> corners;
  for (std::size_t i = 0; i < 8; ++i) corners.push_back(mul(model_to_clip, box_corner(q, i)));
  return corners;
}

inline unsigned clip_flags(const Vec& p, bool zero_to_one) {
  const auto [x, y, z, w] = p;
  return (x < -w ? 1U : 0U) | (x > w ? 2U : 0U) | (y < -w ? 4U : 0U) | (y > w ? 8U : 0U) |
         (z < (zero_to_one ? 0 : -w) ? 16U : 0U) | (z > w ? 32U : 0U);
}

inline bool share_a_flag(const std::vector<Vec>& points, bool zero_to_one) {
  unsigned shared = ~0U;
  for (const Vec& p : points) shared &= clip_flags(p, zero_to_one);
  return shared != 0;
}

/// The part of a polygon where `distance` is not negative.
inline std::vector<Vec> cut_polygon(const std::vector<Vec>& ring,
                                    const std::function<float(const Vec&)>& distance) {
  std::vector<Vec> kept;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    Vec a = ring[i];
    Vec b = ring[(i + 1) % ring.size()];
    if (distance(a) >= 0) kept.push_back(a);
    if (distance(a) < 0) std::swap(a, b);
    if (distance(a) > 0 && distance(b) < 0)
      kept.push_back(plus(a, distance(a) / (distance(a) - distance(b)), plus(b, -1.F, a)));
  }
  return kept;
}

/// A polygon in clip space, cut by the first so many planes and divided by w.
inline std::vector<Vec> on_the_screen(std::vector<Vec> ring, bool zero_to_one,
                                      std::size_t planes = 6) {
  const Float4x4<float> identity{{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}};
  std::vector<Vec> volume = planes_from(identity, zero_to_one);
  volume.resize(planes);
  for (const Vec& plane : volume)
    ring = cut_polygon(ring, [&](const Vec& p) { return dot4(plane, p); });
  std::erase_if(ring, [](const Vec& p) { return p[3] <= 0; });
  for (Vec& p : ring) p = {p[0] / p[3], p[1] / p[3], p[2] / p[3], 1};
  return ring;
}

}  // namespace clipcheck::planted::cullers
