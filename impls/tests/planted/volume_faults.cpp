// Clippers whose volume is not the one in their profile. Some are correct once a key declares it.
#include "textbook.hpp"

namespace clipcheck::planted {
namespace {

R without_depth(const R& ring, const Input& /*input*/) {
  return impls::sutherland_hodgman(ring, impls::SideWalls{});
}

R both_cones(const R& triangle, const Input& input) {
  R ring = textbook_clip(triangle, input);
  for (const P& p :
       impls::sutherland_hodgman(triangle, impls::Mirrored<impls::ClipSpace>{input.space}))
    ring.push_back(p);
  return ring;
}

R by_planes(R ring, std::span<const impls::Plane<float>> planes) {
  for (const impls::Plane<float>& plane : planes) {
    ring = cut_by(ring, [&](const P& p) { return impls::boundary(plane, p.position); });
  }
  return ring;
}

R with_water_line(const R& ring, const Input& input) {
  constexpr std::array<impls::Plane<float>, 1> water{{{0, 2, 0.5, 1}}};
  return by_planes(textbook_clip(ring, input), water);
}

R six_planes_at_most(const R& ring, const Input& input) {
  return by_planes(textbook_clip(ring, input),
                   std::span(input.planes).first(std::min<std::size_t>(input.planes.size(), 6)));
}

R at_minimum_w(const R& ring, const Input& input) {
  return textbook_clip(cut_by(ring, [](const P& p) { return p.position[3] - 1e-4F; }), input);
}

R near_plane_only(const R& ring, const Input& input) {
  return cut_by(ring, [&](const P& p) { return input.space.boundary(near_plane, p.position); });
}

R through_the_viewport(const R& triangle, const Input& input) {
  R ring = textbook_clip(triangle, input);
  for (P& p : ring) {
    for (std::size_t k = 0; k < 3; ++k)
      p.position[k] = ((p.position[k] / p.position[3] + 1) - 1) * p.position[3];
  }
  return ring;
}

}  // namespace

std::vector<Specimen> volume_faults() {
  return {
      {"clamps-depth", "containment", "{}", computing_in<float>(without_depth)},
      {"keeps-both-cones", "behind-eye", "{}", computing_in<float>(both_cones)},
      {"forgets-second-cone", "nothing-lost", R"({"projective": true})",
       computing_in<float>(textbook_clip)},
      {"water-line", "nothing-lost", "{}", computing_in<float>(with_water_line)},
      {"six-planes-at-most", "containment", R"({"planes": 8})",
       computing_in<float>(six_planes_at_most)},
      {"cuts-at-minimum-w", "nothing-lost", "{}", computing_in<float>(at_minimum_w)},
      {"near-wall-only", "containment", "{}", computing_in<float>(near_plane_only)},
      {"through-the-viewport", "inside-unchanged", "{}", computing_in<float>(through_the_viewport)},
  };
}

}  // namespace clipcheck::planted
