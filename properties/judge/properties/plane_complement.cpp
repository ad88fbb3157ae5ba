#include "judge/image/image.hpp"

namespace clipcheck::detail {

// A pixel on the plane is free in each image, but one of them must have it. Both may: a distance
// that is tested by pixel keeps a 0.
std::size_t wrong_pixels_at_plane(const Exchange& first, const Exchange& second,
                                  const Profile& profile) {
  if (Rules(profile).answers != Answers::images || !has_area(first.input) ||
      !is_finite(first.input))
    return 0;
  Case uncut = first.input;
  const auto k = std::ranges::find(uncut.roles, Role::clip_distance) - uncut.roles.begin();
  if (uncut.volume.planes.empty()) {
    uncut.roles[static_cast<std::size_t>(k)] = Role::smooth;
  } else {
    uncut.volume.planes.pop_back();
  }
  if (is_cut_by_distance(uncut)) return 0;
  return pixels_not_covered(uncut, first.answer.vertices, second.answer.vertices, profile);
}

const Property plane_complement{
    .name = "plane-complement",
    .sentence = "A user plane and its opposite give pieces that fit together.",
    .answers = Answers::any,
    .can_break =
        [](const Profile& p) {
          return p.planes > 0 || std::ranges::count(p.conventions, Convention::planes) > 0 ||
                 std::ranges::count(p.roles, Role::clip_distance) > 0;
        },
    .follow_up = [](const Exchange& first, std::size_t /*variant*/) -> std::optional<Case> {
      const std::vector<Role>& roles = first.input.roles;
      const auto k =
          static_cast<std::size_t>(std::ranges::find(roles, Role::clip_distance) - roles.begin());
      if (first.input.volume.planes.empty() && k == roles.size()) return std::nullopt;
      Case next = first.input;
      if (next.volume.planes.empty()) {
        for (Vertex& vertex : next.vertices) vertex.attributes[k] *= -1;
      } else {
        for (double& x : next.volume.planes.back()) x *= -1;
      }
      return next;
    },
    .variants = 1,
    .relation =
        [](const Exchange& first, const Exchange& second, const Profile& profile) {
          return wrong_pixels_at_plane(first, second, profile) == 0 ? Holds::yes : Holds::no;
        }};

}  // namespace clipcheck::detail
