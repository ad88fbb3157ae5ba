#include "clipcheck/properties/detail/property.hpp"

#include <algorithm>
#include <stdexcept>

#include "checks/checks.hpp"
#include "follow_ups.hpp"

namespace clipcheck::detail {
namespace {

using Kind = Incident::Kind;

constexpr Property by_check(std::string_view name, Check check, std::string_view sentence) {
  return {name, sentence, std::nullopt, check};
}

constexpr Property by_follow_up(std::string_view name, FollowUp follow_up, std::size_t variants,
                                std::string_view sentence) {
  return {name, sentence, std::nullopt, nullptr, follow_up, variants};
}

// A check may rely on those above it. Where one fault breaks several, the more telling comes first.
constexpr std::array table{
    Property{"no-crash", "The clipper does not crash or exit.", Kind::crash},
    Property{"termination", "The clipper answers every case within the time limit.", Kind::hang},
    Property{"buffer-bounds", "The clipper stays inside its output buffer.", Kind::overrun},
    Property{"memory", "The clipper stays within the memory limit.", Kind::memory},
    Property{"protocol", "Every answer has the form that the profile declares.", Kind::protocol},
    by_check("finite-output", is_finite_output, "No output number is NaN or infinite."),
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
    by_follow_up("determinism", repeated, 1, "The same case gets the same answer again."),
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
                 "Starting at another vertex, or going backwards, keeps the same points."),
    by_follow_up("idempotence", fed_back, 2, "Clipping the output again changes nothing."),
    Property{"cross-check", "The built-in clippers agree with one another on lines."},
};

}  // namespace

std::span<const Property> properties() { return table; }

const Property& property(std::string_view name) {
  const auto* found = std::ranges::find(table, name, &Property::name);
  if (found == table.end()) throw std::out_of_range("no property " + std::string(name));
  return *found;
}

const Property& property(Incident::Kind kind) {
  return *std::ranges::find(table, kind, &Property::incident);
}

}  // namespace clipcheck::detail
