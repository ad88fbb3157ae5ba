#include "judge/property.hpp"

#include <stdexcept>

namespace clipcheck::detail {

// A check may assume that those before it have passed. Where one fault breaks several properties,
// the one that says most about it comes first.
// clang-format off
constexpr std::array property_order{
    &no_crash, &termination, &buffer_bounds, &memory_limit, &protocol, &rejects_non_finite,
    &finite_output, &culling, &behind_eye, &containment, &plane_preservation, &nothing_extra,
    &winding, &convexity, &nothing_lost, &inside_unchanged, &matching_attributes,
    &inside_attributes, &edge_flags, &exactly_inside, &after_divide, &relative_precision,
    &pixel_error, &no_stray_pixels, &no_holes, &no_double_hits, &pixel_depth, &pixel_attributes,
    &visible_kept, &bounds_contain, &depth_range_contains, &right_area, &outside_culled,
    &determinism, &w_scaling, &vertex_scaling, &plane_transform, &symmetry, &vertex_rotation,
    &idempotence, &no_cracks, &plane_complement, &cross_check, &scene_reach, &waste_limit};
// clang-format on

std::span<const Property* const> properties() { return property_order; }

bool InReportOrder::operator()(const Property* a, const Property* b) const {
  return std::ranges::find(property_order, a) < std::ranges::find(property_order, b);
}

bool applies(const Property& property, const Profile& profile) {
  return is_asked(property, answers_of(profile), Requirements(profile.demands)) &&
         (property.can_break == nullptr || property.can_break(profile));
}

bool is_about_two_answers(const Property& property) {
  return property.follow_up != nullptr || &property == &cross_check;
}

const Property& property(std::string_view name) {
  const auto found = std::ranges::find(property_order, name, &Property::name);
  if (found == property_order.end()) throw std::out_of_range("no property " + std::string(name));
  return **found;
}

const Property& property(Incident::Kind kind) {
  return **std::ranges::find(property_order, kind, &Property::incident);
}

}  // namespace clipcheck::detail
