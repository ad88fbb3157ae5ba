// Cullers that test a sphere against each plane of the frustum.
#include "engine.hpp"

namespace clipcheck::planted::cullers {
namespace {

// A plane of NaN rejects nothing, because the comparison is false.
CullReply unless_a_plane_rejects(const Query& q, const std::vector<Vec>& planes) {
  return kept_if(std::ranges::none_of(
      planes, [&](const Vec& plane) { return dot4(plane, q.center) < -q.radius; }));
}

// The same test the other way round, in which a plane of NaN rejects everything.
CullReply if_every_plane_accepts(const Query& q) {
  return kept_if(std::ranges::all_of(normalised(planes_from(q)), [&](const Vec& plane) {
    return dot4(plane, q.center) >= -q.radius;
  }));
}

// It compares squares, and so needs no square root.
CullReply by_squared_distances(const CullQuery<double>& q) {
  return kept_if(std::ranges::none_of(planes_from(q), [&](const Float4<double>& plane) {
    const double d = dot4(plane, q.center);
    return d < 0 && d * d > q.radius * q.radius * dot3(plane, plane);
  }));
}

// It divides each plane by the length of all four of its numbers.
CullReply normalised_as_a_vec4(const Query& q) {
  std::vector<Vec> planes = planes_from(q);
  for (Vec& plane : planes) plane = times(1 / std::sqrt(dot4(plane, plane)), plane);
  return unless_a_plane_rejects(q, planes);
}

}  // namespace

std::vector<Culler> spheres_by_planes() {
  const std::string keys = with_a_matrix("visible", spheres);
  return {
      {"normalised-planes", "", "", keys,
       [](const Query& q) { return unless_a_plane_rejects(q, normalised(planes_from(q))); }},
      {"squared-distances", "", "", keys, by_squared_distances},
      {"sphere-by-given-planes", "", "",
       R"("output": "visible", "primitives": ["sphere"], "convention": "planes", "planes": 6, )"
       R"("unit_normals": true)",
       [](const Query& q) { return unless_a_plane_rejects(q, q.planes); }},
      {"planes-not-normalised", "visible-kept", "planes-not-normalised", keys,
       [](const Query& q) { return unless_a_plane_rejects(q, planes_from(q)); }},
      {"planes-normalised-as-vec4", "outside-culled", "", keys, normalised_as_a_vec4},
      {"tests-only-the-centre", "visible-kept", "", keys,
       [](Query q) {
         q.radius = 0;
         return unless_a_plane_rejects(q, planes_from(q));
       }},
      {"far-plane-of-nan", "visible-kept", "", keys, if_every_plane_accepts},
  };
}

}  // namespace clipcheck::planted::cullers
