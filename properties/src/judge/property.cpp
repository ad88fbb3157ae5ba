#include "clipcheck/properties/detail/property.hpp"

#include <algorithm>
#include <stdexcept>

#include "judge/checks.hpp"
#include "judge/follow_ups.hpp"

namespace clipcheck::detail {
namespace {

using Kind = Incident::Kind;

constexpr Property by_check(std::string_view name, Check check, std::string_view sentence) {
  return {name, sentence, std::nullopt, check};
}

constexpr Property by_follow_up(std::string_view name, FollowUp follow_up, std::size_t variants,
                                std::string_view sentence, Relation relation = nullptr) {
  return {name, sentence, std::nullopt, nullptr, follow_up, variants, relation};
}

// A check may rely on those above it. Where one fault breaks several, the more telling comes first.
constexpr std::array property_table{
    Property{"no-crash", "The clipper does not crash or exit.", Kind::crash},
    Property{"termination", "The clipper answers every case within the time limit.", Kind::hang},
    Property{"buffer-bounds", "The clipper stays inside its output buffer.", Kind::overrun},
    Property{"memory", "The clipper stays within the memory limit.", Kind::memory},
    Property{"protocol", "Every answer has the form that the profile declares.", Kind::protocol},
    Property{"rejects-non-finite", "Level strict: input with a NaN or an infinity is rejected."},
    by_check("finite-output", is_finite_output, "No output number is NaN or infinite."),
    by_check("culling", is_culled_away,
             "What a cull distance or an open wall removes whole is gone."),
    by_check("behind-eye", is_in_front, "Nothing behind the eye (w < 0) is kept."),
    by_check("containment", is_contained, "Every output vertex is inside the view volume."),
    by_check("plane-preservation", is_on_plane, "The output stays on the input's line or plane."),
    by_check("nothing-extra", has_nothing_extra, "Every output point is a point of the input."),
    by_check("winding", keeps_direction, "A polygon keeps its winding and a line its direction."),
    by_check("convexity", is_convex,
             "A ring is convex and goes round once; pieces do not overlap."),
    by_check("nothing-lost", has_nothing_lost,
             "Every visible point of the input is in the output."),
    by_check("inside-unchanged", is_unchanged, "A primitive wholly inside comes back bit for bit."),
    by_check("attributes", has_matching_attributes,
             "Each output vertex has the attributes of the input point where it lies."),
    by_check("edge-flags", has_matching_edge_flags,
             "What is left of an edge keeps its flag, and no inner edge is drawn."),
    by_check("exactly-inside", is_exactly_inside,
             "Level strict: every output vertex is exactly inside, with w > 0."),
    by_check("after-divide", is_right_after_divide,
             "Level strict: after the divide by w, the output is within 8 u of the exact answer."),
    Property{
        "pixel-error",
        "With --max-pixel-error: on the screen, the output is that close to the exact answer."},
    Property{"no-stray-pixels", "Images: no pixel is drawn outside the visible part."},
    Property{"no-holes", "Images: every pixel inside the visible part is drawn."},
    Property{"no-double-hits", "Images: no pixel inside the visible part is drawn twice."},
    Property{"pixel-depth", "Images: each pixel has the depth of the triangle there."},
    Property{"pixel-attributes", "Images: each pixel has the attributes of the triangle there."},
    by_follow_up("determinism", repeated, 1, "The same case gets the same answer again.",
                 same_bits),
    by_follow_up(
        "w-scaling", scaled, 4,
        "Multiplying all coordinates by one positive factor does not change what is seen."),
    by_follow_up(
        "vertex-scaling", each_scaled, 4,
        "Multiplying each vertex by its own positive factor does not change what is seen."),
    by_follow_up("plane-transform", sheared, 4,
                 "After an invertible transform, the output is on the transformed line or plane."),
    by_follow_up("symmetry", mirrored, 5,
                 "Mirroring or turning the input within the cube does the same to the output."),
    by_follow_up("vertex-rotation", reordered, 3,
                 "Starting at another vertex, or going backwards, keeps the same points.",
                 same_ends),
    by_follow_up("idempotence", fed_back, 2, "Clipping the output again changes nothing."),
    by_follow_up(
        "no-cracks", neighbour, 3,
        "Neighbours cut a shared edge alike: to the bit, at level strict or with --watertight.",
        share_their_edge),
    by_follow_up("plane-complement", other_side, 1,
                 "A user plane and its opposite give pieces that fit together."),
    Property{"cross-check", "The built-in clippers agree with one another on lines."},
};

}  // namespace

std::span<const Property> properties() { return property_table; }

bool applies(const Property& property, const Profile& profile) {
  const auto is = [&](std::initializer_list<std::string_view> names) {
    return std::ranges::find(names, property.name) != names.end();
  };
  const auto has = [&](Role role) { return std::ranges::count(profile.roles, role) != 0; };
  const bool image = profile.output == Output::image;
  const bool strict = profile.demands.level == Level::strict;
  if (is({"cross-check"})) return false;
  if (is({"no-stray-pixels", "no-holes", "no-double-hits", "pixel-depth", "pixel-attributes"}))
    return image;
  if (image && (property.check != nullptr || is({"idempotence", "pixel-error"}))) return false;
  if (is({"rejects-non-finite", "exactly-inside", "after-divide"})) return strict;
  if (is({"pixel-error"})) return profile.demands.pixel_limit.has_value();
  if (is({"attributes"})) return profile.attributes > 0 || !profile.roles.empty();
  if (is({"edge-flags"})) return has(Role::edge_flag);
  if (is({"culling"}))
    return has(Role::cull_distance) || profile.half_open != Use::never ||
           profile.depth_clamp != Use::never;
  return !is({"plane-complement"}) || profile.planes > 0 || has(Role::clip_distance);
}

const Property& property(std::string_view name) {
  const auto* found = std::ranges::find(property_table, name, &Property::name);
  if (found == property_table.end()) throw std::out_of_range("no property " + std::string(name));
  return *found;
}

const Property& property(Incident::Kind kind) {
  return *std::ranges::find(property_table, kind, &Property::incident);
}

}  // namespace clipcheck::detail
