// Cullers that take each corner to clip space, as a compute shader does.
#include "engine.hpp"

namespace clipcheck::planted::cullers {
namespace {

CullReply by_flags(const Query& q) {
  return kept_if(!share_a_flag(clip_corners(q), q.zero_to_one));
}

CullReply if_a_corner_is_inside(const Query& q) {
  return kept_if(std::ranges::any_of(
      clip_corners(q), [&](const Vec& p) { return clip_flags(p, q.zero_to_one) == 0; }));
}

// A corner behind the eye lands on the opposite side of the screen, and beyond the far plane.
CullReply by_flags_after_the_divide(const Query& q) {
  std::vector<Vec> corners = clip_corners(q);
  for (Vec& p : corners) p = {p[0] / p[3], p[1] / p[3], p[2] / p[3], 1};
  return kept_if(!share_a_flag(corners, q.zero_to_one));
}

CullReply by_flags_of_those_in_front(const Query& q) {
  std::vector<Vec> corners = clip_corners(q);
  std::erase_if(corners, [](const Vec& p) { return p[3] <= 0; });
  return kept_if(!share_a_flag(corners, q.zero_to_one));
}

}  // namespace

std::vector<Culler> by_corners() {
  const std::string keys = with_a_matrix("visible", all_boxes);
  const std::string shapes = R"("output": "visible", "convention": ["gl", "vulkan"], )"
                             R"("primitives": ["point", "line", "triangle"])";
  return {
      {"corner-outcodes", "", "", keys, by_flags},
      {"triangle-outcodes", "", "", shapes,
       [](const Query& q) { return kept_if(!share_a_flag(q.vertices, q.zero_to_one)); }},
      {"needs-a-corner-inside", "visible-kept", "only-corners-tested", keys, if_a_corner_is_inside},
      {"divides-before-outcodes", "visible-kept", "divides-before-testing", keys,
       by_flags_after_the_divide},
      {"outcodes-drop-corners-behind", "visible-kept", "drops-corners-behind-eye", keys,
       by_flags_of_those_in_front},
      // It culls if each vertex is outside some plane, where they must all be outside the same one.
      {"triangle-needs-a-vertex-inside", "visible-kept", "only-corners-tested", shapes,
       [](const Query& q) {
         return kept_if(std::ranges::any_of(
             q.vertices, [&](const Vec& p) { return clip_flags(p, q.zero_to_one) == 0; }));
       }},
  };
}

}  // namespace clipcheck::planted::cullers
