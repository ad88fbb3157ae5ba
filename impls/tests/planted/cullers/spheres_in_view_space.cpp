// Cullers that are given a camera in place of a matrix, and take a sphere to its view space.
#include "engine.hpp"

namespace clipcheck::planted::cullers {
namespace {

// The sphere's centre in view space, but with the distance in front of the eye as its z.
Vec centre_ahead(const Query& q) {
  Vec centre = mul(q.view, q.center);
  centre[2] *= q.ahead;
  return centre;
}

bool is_in_view(const Query& q) {
  const Vec centre = centre_ahead(q);
  for (std::size_t i = 0; i < 4; ++i) {
    const float side = q.sides[i];
    const float offset = q.orthographic
                             ? centre[i / 2] - side
                             : (centre[i / 2] - side * centre[2]) / std::sqrt(1 + side * side);
    if ((side < q.sides[i ^ 1] ? offset : -offset) < -q.radius) return false;
  }
  const float near_length = std::sqrt(dot3(q.near_plane, q.near_plane));
  return dot4(q.near_plane, mul(q.view, q.center)) >= -q.radius * near_length &&
         centre[2] - q.radius <= q.far_distance;
}

// It tests |x| and |y| against one side each, as if the frustum were symmetric.
CullReply as_if_centred(Query q) {
  q.sides = {-q.sides[1], q.sides[1], -q.sides[3], q.sides[3]};
  return kept_if(is_in_view(q));
}

// The slopes of the two lines from the eye that touch a circle, which is at (x, z) and wholly
// ahead.
std::array<float, 2> tangent_slopes(float x, float z, float r) {
  const float length = std::sqrt(x * x + (z - r) * (z + r));
  return {(x * length - z * r) / (z * length + x * r), (x * length + z * r) / (z * length - x * r)};
}

// In perspective a sphere is an ellipse that is larger than this, and is not centred here.
std::array<float, 2> slopes_of_a_disc(float x, float z, float r) {
  return {(x - r) / z, (x + r) / z};
}

template <class Slopes>
CullReply rectangle_from(const Query& q, Slopes slopes) {
  const Vec centre = centre_ahead(q);
  Float4<double> bounds{};
  for (std::size_t k = 0; k < 2; ++k) {
    std::array ends = q.orthographic ? std::array{centre[k] - q.radius, centre[k] + q.radius}
                                     : slopes(centre[k], centre[2], q.radius);
    const float first = q.sides[2 * k];
    const float last = q.sides[2 * k + 1];
    for (float& end : ends) end = 2 * (end - first) / (last - first) - 1;
    bounds[k] = ends[first < last ? 0 : 1];
    bounds[k + 2] = ends[first < last ? 1 : 0];
  }
  return bounds;
}

// A sphere that comes close to the eye plane gets the whole screen.
template <class Slopes>
CullReply sphere_bounds(const Query& q, Slopes slopes) {
  if (!is_in_view(q)) return std::nullopt;
  if (!q.orthographic && centre_ahead(q)[2] <= 1.01F * q.radius) return CullReply({-1, -1, 1, 1});
  return rectangle_from(q, slopes);
}

CullReply sphere_depths(const Query& q, float middle) {
  return is_in_view(q) ? CullReply({middle - q.radius, middle + q.radius, 0, 0}) : std::nullopt;
}

}  // namespace

std::vector<Culler> spheres_in_view_space() {
  const auto keys = [](const std::string& output) {
    return R"("camera": "any", "primitives": ["sphere"], "output": ")" + output + '"';
  };
  return {
      {"sphere-in-view-space", "", "", keys("visible"),
       [](const Query& q) { return kept_if(is_in_view(q)); }},
      {"sphere-bounds-by-tangents", "", "", keys("bounds"),
       [](const Query& q) { return sphere_bounds(q, tangent_slopes); }},
      {"sphere-depths", "", "", keys("depth_range"),
       [](const Query& q) { return sphere_depths(q, centre_ahead(q)[2]); }},
      {"frustum-is-always-centred", "visible-kept", "", keys("visible"), as_if_centred},
      {"sphere-bounds-of-a-disc", "bounds-contain", "", keys("bounds"),
       [](const Query& q) { return sphere_bounds(q, slopes_of_a_disc); }},
      // If the eye is in the sphere there are no tangents, and the square root is NaN.
      {"sphere-bounds-from-inside", "finite-output", "", keys("bounds"),
       [](const Query& q) {
         return is_in_view(q) ? rectangle_from(q, tangent_slopes) : std::nullopt;
       }},
      // It measures along the line to the centre, and not along the line of sight.
      {"sphere-depths-by-distance", "depth-range-contains", "", keys("depth_range"),
       [](const Query& q) {
         const Vec centre = centre_ahead(q);
         return sphere_depths(q, std::sqrt(dot3(centre, centre)));
       }},
  };
}

}  // namespace clipcheck::planted::cullers
