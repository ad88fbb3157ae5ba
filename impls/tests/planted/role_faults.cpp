// Clippers that mistake what an attribute means. Some are right once the role is declared.
#include <algorithm>

#include "textbook.hpp"

namespace clipcheck::planted {
namespace {

R screen_linear(R ring, const Input& input) {
  for (P& p : ring) p.attributes[0] *= p.position[3];
  ring = textbook_clip(ring, input);
  for (P& p : ring) p.attributes[0] /= p.position[3];
  return ring;
}

// Finds how far along the edge the cut is on the screen from x / w. That is 0 / 0 if the edge is
// vertical on the screen.
P screen_share_from_x(const P& a, const P& b, float d_a, float d_b) {
  P p = intersection(a, b, d_a, d_b);
  const auto x = [](const P& v) { return v.position[0] / v.position[3]; };
  const bool behind = a.position[3] <= 0 || b.position[3] <= 0;
  const float share =
      behind ? d_a / (d_a - d_b) * b.position[3] / p.position[3] : (x(p) - x(a)) / (x(b) - x(a));
  p.attributes = lerp(a, b, share).attributes;
  return p;
}

// Divides by the w of a vertex that an earlier plane has made, which can be zero.
P screen_share_over_w(const P& a, const P& b, float d_a, float d_b) {
  P p = intersection(a, b, d_a, d_b);
  const float on_screen = d_a / a.position[3];
  p.attributes = lerp(a, b, on_screen / (on_screen - d_b / b.position[3])).attributes;
  return p;
}

Clip flat_from(bool last) {
  return computing_in<float>([last](const R& triangle, const Input& input) {
    R ring = textbook_clip(triangle, input);
    for (P& p : ring) p.attributes = (last ? triangle.back() : triangle.front()).attributes;
    return ring;
  });
}

R cuts_by_fourth_attribute(const R& ring, const Input& input) {
  return cut_by(textbook_clip(ring, input), [](const P& p) { return p.attributes[3]; });
}

Clip culling(std::size_t slot, long negatives) {
  return rejecting([=](const R& ring, const impls::ClipSpace&) {
    return std::ranges::count_if(ring, [&](const P& p) { return p.attributes[slot] < 0; }) >=
           negatives;
  });
}

// Where the ring enters the volume, the next edge is part of an old one and keeps its flag. Where
// the ring leaves, the next edge is new and is drawn.
Clip flagging(bool keeps_old_flag) {
  return meeting_by([keeps_old_flag](const P& a, const P& b, float d_a, float d_b) {
    P p = intersection(a, b, d_a, d_b);
    p.attributes[0] = d_a < 0 && keeps_old_flag ? a.attributes[0] : 1;
    return p;
  });
}

}  // namespace

std::vector<Specimen> role_faults() {
  const auto role = [](const std::string& name) { return R"({"attributes": [")" + name + "\"]}"; };
  const Clip plain = computing_in<float>(textbook_clip);
  return {
      {"takes-as-noperspective", "attributes", role("smooth"), computing_in<float>(screen_linear)},
      {"takes-as-flat", "attributes", role("smooth"), flat_from(false)},
      {"takes-as-clip-distance", "nothing-lost", R"({"attributes": 4})",
       computing_in<float>(cuts_by_fourth_attribute)},
      {"takes-as-cull-distance", "nothing-lost", R"({"attributes": 4})", culling(3, 3)},
      {"takes-as-edge-flag", "attributes", role("smooth"), flagging(true)},
      {"flat-from-last", "attributes", role("flat"), flat_from(true)},
      {"flat-interpolated", "attributes", role("flat"), plain},
      {"noperspective-as-smooth", "attributes", role("noperspective"), plain},
      {"noperspective-over-zero-w", "finite-output", role("noperspective"),
       meeting_by(screen_share_over_w)},
      {"noperspective-from-x", "finite-output", role("noperspective"),
       meeting_by(screen_share_from_x)},
      {"clip-distance-ignored", "containment", role("clip_distance"), plain},
      {"cull-distance-ignored", "culling", role("cull_distance"), plain},
      {"culls-by-one-vertex", "nothing-lost", role("cull_distance"), culling(0, 1)},
      {"cut-edges-always-drawn", "edge-flags", role("edge_flag"), flagging(false)},
  };
}

}  // namespace clipcheck::planted
