// Cullers that test a box against each plane of the frustum.
#include "engine.hpp"

namespace clipcheck::planted::cullers {
namespace {

// The distance of the p-vertex, which is the corner that is farthest along the plane's normal.
template <class T>
T p_vertex_distance(const CullQuery<T>& q, const Float4<T>& plane) {
  Float4<T> p = q.min;
  for (std::size_t k = 0; k < 3; ++k) {
    if (plane[k] >= 0) p[k] = q.max[k];
  }
  return dot4(plane, p);
}

template <class T>
CullReply by_p_vertex(const CullQuery<T>& q, const std::vector<Float4<T>>& planes, T margin = 0) {
  return kept_if(std::ranges::none_of(
      planes, [&](const Float4<T>& plane) { return p_vertex_distance(q, plane) < -margin; }));
}

CullReply without_plane(const Query& q, std::ptrdiff_t skipped) {
  std::vector<Vec> planes = planes_from(q);
  planes.erase(planes.begin() + skipped);
  return by_p_vertex(q, planes);
}

// Each side moves out by a share of the box's size.
CullReply with_a_grown_box(Query q, float share) {
  const Vec size = plus(q.max, -1.F, q.min);
  q.min = plus(q.min, -share, size);
  q.max = plus(q.max, share, size);
  return by_p_vertex(q, planes_from(q));
}

// A box in the world, as a centre and three vectors from there to the middles of its faces.
struct CentreAndAxes {
  Vec centre{};
  std::array<Vec, 3> axes{};

  explicit CentreAndAxes(const Query& q)
      : centre(mul(q.model, times(0.5F, plus(q.min, 1.F, q.max)))) {
    for (std::size_t k = 0; k < 3; ++k)
      axes[k] = times((q.max[k] - q.min[k]) / 2, column(q.model, k));
  }

  [[nodiscard]] float radius_along(const Vec& normal) const {
    return std::abs(dot3(normal, axes[0])) + std::abs(dot3(normal, axes[1])) +
           std::abs(dot3(normal, axes[2]));
  }

  [[nodiscard]] CullReply against(const std::vector<Vec>& planes) const {
    return kept_if(std::ranges::none_of(
        planes, [&](const Vec& plane) { return dot4(plane, centre) < -radius_along(plane); }));
  }
};

CullReply by_centre_and_extents(const Query& q) {
  const Vec centre = times(0.5F, plus(q.min, 1.F, q.max));
  const Vec extents = plus(q.max, -1.F, centre);
  for (const Vec& plane : normalised(planes_from(q))) {
    const Vec positive{std::abs(plane[0]), std::abs(plane[1]), std::abs(plane[2]), 0};
    if (dot4(plane, centre) + dot3(positive, extents) < 0) return std::nullopt;
  }
  return kept_if(true);
}

// It splits the model into a rotation and three scales. A mirror makes one scale negative, and so
// that extent is taken from the radius when it should be added.
CullReply with_a_signed_scale(const Query& q) {
  const CentreAndAxes box(q);
  const auto& m = q.model;
  const float determinant = m[0][0] * (m[1][1] * m[2][2] - m[1][2] * m[2][1]) -
                            m[0][1] * (m[1][0] * m[2][2] - m[1][2] * m[2][0]) +
                            m[0][2] * (m[1][0] * m[2][1] - m[1][1] * m[2][0]);
  return kept_if(std::ranges::none_of(planes_from(q), [&](const Vec& plane) {
    const float lost = determinant < 0 ? 2 * std::abs(dot3(plane, box.axes[0])) : 0;
    return dot4(plane, box.centre) < lost - box.radius_along(plane);
  }));
}

// It makes the axes square to one another, as a model that is kept as a rotation and scales does.
CullReply without_shear(const Query& q) {
  std::array<Vec, 3> axes{column(q.model, 0), column(q.model, 1), column(q.model, 2)};
  CentreAndAxes box(q);
  for (std::size_t k = 0; k < 3; ++k) {
    for (std::size_t j = 0; j < k; ++j)
      axes[k] = plus(axes[k], -dot3(axes[k], axes[j]) / dot3(axes[j], axes[j]), axes[j]);
    box.axes[k] = times((q.max[k] - q.min[k]) / 2, axes[k]);
  }
  return box.against(planes_from(q));
}

// Arvo's box round the oriented box. It loses nothing, but keeps some that one plane rejects.
CullReply by_the_box_in_the_world(Query q) {
  const CentreAndAxes box(q);
  const Vec extents{box.radius_along({1, 0, 0, 0}), box.radius_along({0, 1, 0, 0}),
                    box.radius_along({0, 0, 1, 0}), 0};
  q.min = plus(box.centre, -1.F, extents);
  q.max = plus(box.centre, 1.F, extents);
  return by_p_vertex(q, planes_from(q));
}

CullReply by_two_moved_corners(Query q) {
  const Vec a = mul(q.model, q.min);
  const Vec b = mul(q.model, q.max);
  for (std::size_t k = 0; k < 3; ++k) {
    q.min[k] = std::min(a[k], b[k]);
    q.max[k] = std::max(a[k], b[k]);
  }
  return by_p_vertex(q, planes_from(q));
}

using Wide4 = Float4<double>;

Wide4 in_doubles(const Vec& p) { return {p[0], p[1], p[2], p[3]}; }

Float4x4<double> in_doubles(const Float4x4<float>& m) {
  return {in_doubles(m[0]), in_doubles(m[1]), in_doubles(m[2]), in_doubles(m[3])};
}

Wide4 cross(const Wide4& a, const Wide4& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0], 0};
}

// The corners of the frustum, in double. There are none if it is not bounded.
std::vector<Wide4> frustum_corners(const Query& q) {
  const Float4x4<double> matrix = in_doubles(q.matrix);
  const std::vector<Wide4> planes = planes_from(matrix, q.zero_to_one);
  std::vector<Wide4> corners;
  for (std::size_t i = 0; i < 8; ++i) {
    const Wide4& a = planes[i & 1];
    const Wide4& b = planes[2 + (i >> 1 & 1)];
    const Wide4& c = planes[4 + (i >> 2)];
    const Wide4 sum = plus(plus(times(a[3], cross(b, c)), b[3], cross(c, a)), c[3], cross(a, b));
    Wide4 corner = times(-1 / dot3(a, cross(b, c)), sum);
    corner[3] = 1;
    const double w = dot4(matrix[3], corner);
    if (!std::isfinite(w) || w <= 0) return {};
    corners.push_back(corner);
  }
  return corners;
}

// After the six planes, it tests the frustum's corners against the six faces of the box.
CullReply both_ways(const Query& q) {
  const std::vector<Wide4> corners = frustum_corners(q);
  for (std::size_t k = 0; k < 3 && !corners.empty(); ++k) {
    if (std::ranges::all_of(corners, [&](const auto& p) { return p[k] < q.min[k]; }) ||
        std::ranges::all_of(corners, [&](const auto& p) { return p[k] > q.max[k]; }))
      return std::nullopt;
  }
  return by_p_vertex(q, planes_from(q));
}

bool are_apart_along(const Wide4& axis, const std::vector<Wide4>& a, const std::vector<Wide4>& b) {
  const auto along = [&](const Wide4& p) { return dot3(axis, p); };
  const auto [a_low, a_high] = std::ranges::minmax(a, {}, along);
  const auto [b_low, b_high] = std::ranges::minmax(b, {}, along);
  return along(a_high) < along(b_low) || along(b_high) < along(a_low);
}

// After the six planes, it tries the normals of the box and the cross product of each pair of
// edges. So it keeps nothing that is invisible, unless the frustum is not bounded.
CullReply by_separating_axes(const Query& q) {
  if (!CentreAndAxes(q).against(planes_from(q))) return std::nullopt;
  const std::vector<Wide4> frustum = frustum_corners(q);
  if (frustum.empty()) return kept_if(true);
  std::vector<Wide4> box;
  for (std::size_t i = 0; i < 8; ++i)
    box.push_back(mul(in_doubles(q.model), in_doubles(box_corner(q, i))));
  std::vector<Wide4> edges;
  for (std::size_t k = 0; k < 3; ++k) edges.push_back(in_doubles(column(q.model, k)));
  for (std::size_t i = 0; i < 8; ++i) {
    for (const std::size_t step : {1U, 2U, 4U}) {
      if ((i & step) == 0) edges.push_back(plus(frustum[i + step], -1.0, frustum[i]));
    }
  }
  for (std::size_t k = 0; k < 3; ++k) {
    for (const Wide4& edge : edges) {
      if (are_apart_along(cross(edges[k], edge), box, frustum)) return std::nullopt;
    }
  }
  return kept_if(true);
}

// It takes the planes from the matrix's columns, which is right only for row vectors.
CullReply by_columns(const Query& q) {
  const auto& m = q.matrix;
  return by_p_vertex(q, planes_from<float>({column(m, 0), column(m, 1), column(m, 2), column(m, 3)},
                                           q.zero_to_one));
}

// It tests the n-vertex, which is the corner opposite the p-vertex.
CullReply if_wholly_inside(Query q) {
  std::swap(q.min, q.max);
  return by_p_vertex(q, planes_from(q));
}

std::vector<Culler> sound_box_tests() {
  const std::string plain = with_a_matrix("visible", boxes);
  const std::string oriented = with_a_matrix("visible", all_boxes);
  return {
      {"p-vertex", "", "", plain, [](const Query& q) { return by_p_vertex(q, planes_from(q)); }},
      {"centre-and-extents", "", "", plain, by_centre_and_extents},
      {"planes-and-frustum-corners", "", "", plain, both_ways},
      {"separating-axes", "", "", oriented, by_separating_axes},
      {"five-planes", "", "", plain + R"(, "unclipped": ["far"])",
       [](const Query& q) { return without_plane(q, 5); }},
      {"safety-margin", "", "", plain, [](const Query& q) { return with_a_grown_box(q, 1e-4F); }},
      {"projected-axes", "", "", oriented,
       [](const Query& q) { return CentreAndAxes(q).against(planes_from(q)); }},
      {"planes-in-model-space", "", "", oriented,
       [](const Query& q) {
         return by_p_vertex(q, planes_from(mul(q.matrix, q.model), q.zero_to_one));
       }},
      {"planes-in-doubles", "", "", oriented,
       [](const CullQuery<double>& q) {
         return by_p_vertex(q, planes_from(mul(q.matrix, q.model), q.zero_to_one));
       }},
      {"box-by-given-planes", "", "",
       R"("output": "visible", "primitives": ["box"], "convention": "planes", "planes": 6)",
       [](const Query& q) { return by_p_vertex(q, q.planes); }},
  };
}

std::vector<Culler> faulty_box_tests() {
  const std::string plain = with_a_matrix("visible", boxes);
  const std::string oriented = with_a_matrix("visible", oriented_boxes);
  return {
      {"near-plane-of-vulkan", "visible-kept", "wrong-depth-range",
       with_a_matrix("visible", boxes, "", R"("gl")"),
       [](const Query& q) { return by_p_vertex(q, planes_from(q.matrix, true)); }},
      {"near-plane-of-gl", "outside-culled", "wrong-depth-range",
       with_a_matrix("visible", boxes, "", R"("vulkan")"),
       [](const Query& q) { return by_p_vertex(q, planes_from(q.matrix, false)); }},
      {"skips-the-top-plane", "outside-culled", "plane-skipped", plain,
       [](const Query& q) { return without_plane(q, 3); }},
      {"skips-the-far-plane", "outside-culled", "plane-skipped", plain,
       [](const Query& q) { return without_plane(q, 5); }},
      {"margin-too-wide", "outside-culled", "", plain,
       [](const Query& q) { return with_a_grown_box(q, 0.05F); }},
      {"epsilon-on-the-wrong-side", "visible-kept", "", plain,
       [](const Query& q) { return by_p_vertex(q, normalised(planes_from(q)), -1e-3F); }},
      // It takes a box with no volume for an empty one.
      {"culls-flat-boxes", "visible-kept", "", plain,
       [](const Query& q) {
         const bool empty = q.min[0] >= q.max[0] || q.min[1] >= q.max[1] || q.min[2] >= q.max[2];
         return empty ? std::nullopt : by_p_vertex(q, planes_from(q));
       }},
      {"planes-from-columns", "visible-kept", "matrix-transposed", plain, by_columns},
      {"tests-the-n-vertex", "visible-kept", "", plain, if_wholly_inside},
      {"six-planes-keep-too-much", "waste", "", plain,
       [](const Query& q) { return by_p_vertex(q, planes_from(q)); }, "--max-waste 0.03"},
      {"mirror-shrinks-the-box", "visible-kept", "", oriented, with_a_signed_scale},
      {"ignores-shear", "visible-kept", "", oriented, without_shear},
      {"moves-only-min-and-max", "visible-kept", "", oriented, by_two_moved_corners},
      {"box-round-the-oriented-box", "outside-culled", "", oriented, by_the_box_in_the_world},
  };
}

}  // namespace

std::vector<Culler> boxes_by_planes() {
  std::vector<Culler> all = sound_box_tests();
  for (Culler& fault : faulty_box_tests()) all.push_back(std::move(fault));
  return all;
}

}  // namespace clipcheck::planted::cullers
