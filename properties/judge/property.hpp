// A property is one thing that must be true of a clipper's answers. They are defined in
// judge/properties, grouped by subject.
#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "model/clipper_under_test.hpp"
#include "model/level.hpp"
#include "model/rules.hpp"

namespace clipcheck::detail {

struct Contract;
struct Trial;
struct SummaryTrial;
class Image;
struct PixelFault;

enum class Arithmetic { plain, extended, exact };

/// What is wrong with the picture when a property is broken.
enum class Aspect { none, extra, turned, lost, values };
enum class Holds { yes, no, with_warning };

struct Property {
  std::string_view name;
  std::string_view sentence;

  // When it applies.
  Answers answers = Answers::vertices;
  Level level = Level::standard;
  /// Whether a clipper with this profile could break it. Only listings use this; the judge checks
  /// the property anyway.
  bool (*can_break)(const Profile& profile) = nullptr;

  // How it is judged. A property that has none of these is judged by other code, which names it.
  std::optional<Incident::Kind> incident{};
  bool (*test)(const Trial& trial) = nullptr;
  /// Checks it to a tolerance of k u M. A larger k must never fail an answer that a smaller one
  /// passes.
  bool (*check)(const Trial& trial, Arithmetic arithmetic, double k) = nullptr;
  std::optional<PixelFault> (*pixel_fault)(const Image& image) = nullptr;
  /// Checks a summary to a tolerance of k. If the property is broken, it gives the harm in pixels.
  std::optional<double> (*pixels_off)(const SummaryTrial& trial, double k) = nullptr;
  /// Makes one of `variants` second cases. Its answer is judged against its own exact answer, and
  /// not against the first: where a primitive grazes a plane, two right answers can be far apart.
  std::optional<Case> (*follow_up)(const Exchange& first, std::size_t variant) = nullptr;

  double (*tolerance)(const Contract& contract) = nullptr;  ///< the k, if not the contract's own
  bool after_divide = false;                                ///< its tolerance is k u, and not k u M
  bool in_worst_error = false;  ///< the least k that would pass counts as an answer's error

  std::size_t variants = 0;
  /// What the two answers must have in common.
  Holds (*relation)(const Exchange& first, const Exchange& second, const Profile&) = nullptr;
  bool same_case = false;   ///< the second case is the first, and only the relation is asked
  bool needs_both = false;  ///< a failure can be reproduced only with both cases

  bool by_counts = false;         ///< it is judged over all the scenes of a run
  bool shows_attributes = false;  ///< a failure cannot be understood without them

  Aspect aspect = Aspect::none;
  bool by_vertex = false;  ///< one vertex of an answer can break it by itself
  bool of_bent = false;    ///< it is asked of a polygon that is not flat, too
};

/// In the order that they are checked and reported.
std::span<const Property* const> properties();

struct InReportOrder {
  bool operator()(const Property* a, const Property* b) const;
};

/// Whether a run with these requirements checks the property.
inline bool is_asked(const Property& property, Answers answers, const Requirements& required) {
  return is_among(answers, property.answers) &&
         (required.strict || property.level == Level::standard) &&
         std::ranges::count(required.switches.omitted_properties, property.name) == 0;
}

/// Whether a user's clipper with this profile could break the property.
bool applies(const Property& property, const Profile& profile);

inline bool is_allowed(const Property& property, const Profile& profile) {
  return std::ranges::count(profile.demands.allowed, property.name) > 0;
}

/// Whether it is broken by a follow-up or by a comparison, and never by one answer alone.
bool is_about_two_answers(const Property& property);

/// Throws std::out_of_range for an unknown name.
const Property& property(std::string_view name);
const Property& property(Incident::Kind kind);

extern const Property no_crash, termination, buffer_bounds, memory_limit, protocol,
    rejects_non_finite, finite_output, culling, behind_eye, containment, plane_preservation,
    nothing_extra, winding, convexity, nothing_lost, inside_unchanged, matching_attributes,
    inside_attributes, edge_flags, exactly_inside, after_divide, relative_precision, pixel_error,
    no_stray_pixels, no_holes, no_double_hits, pixel_depth, pixel_attributes, determinism,
    w_scaling, vertex_scaling, plane_transform, symmetry, vertex_rotation, idempotence, no_cracks,
    plane_complement, cross_check, scene_reach, visible_kept, bounds_contain, depth_range_contains,
    right_area, outside_culled, waste_limit;

}  // namespace clipcheck::detail
