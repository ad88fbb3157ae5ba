#include "model/rules.hpp"

#include "model/admission.hpp"

namespace clipcheck::detail {
namespace {

const Profile& keys_for(Primitive primitive, const Profile& profile) {
  for (const Profile& own : profile.by_primitive) {
    if (has(own.primitives, primitive)) return own;
  }
  return profile;
}

// A clipper that promises a fixed direction, and may break the winding, can answer in any
// direction.
Direction direction_of(const Profile& profile) {
  const bool is_free =
      profile.direction != Direction::same && Requirements(profile.demands).waives("winding");
  return is_free ? Direction::any : profile.direction;
}

}  // namespace

AnswerFormat::AnswerFormat(const Profile& profile)
    : answers(answers_of(profile)),
      triangle_lists(profile.output == Output::triangles),
      keeps_bits(!profile.after_divide && !profile.up_to_scale),
      up_to_scale(profile.up_to_scale),
      has_z(!profile.no_z),
      direction(direction_of(profile)),
      image_size(profile.image),
      subpixel_bits(profile.subpixel_bits),
      strict_lines(profile.strict_lines) {}

Allowances::Allowances(const Profile& profile, Primitive primitive)
    : Allowances(keys_for(primitive, profile)) {}

Allowances::Allowances(const Profile& profile)
    : guard_band(profile.guard_band),
      min_w(profile.min_w),
      slack(profile.slack),
      relative_slack(profile.relative_slack),
      band(profile.band),
      rounding(profile.rounding),
      open(profile.open),
      cuts_at_eye(profile.cuts_at_eye),
      drops_degenerate(profile.drops_degenerate),
      bridges(profile.bridges),
      unclipped_(profile.unclipped),
      rejects_by_(profile.rejects_by),
      reversed_z_(profile.reversed_z) {}

bool Allowances::rejects_by(PlaneRole role, const Space& space) const {
  return lists(rejects_by_, role, space);
}

bool Allowances::must_cut_by(PlaneRole role, const Space& space) const {
  return !lists(unclipped_, role, space) && !rejects_by(role, space);
}

bool Allowances::lists(std::span<const std::string> names, PlaneRole role,
                       const Space& space) const {
  return !names.empty() &&
         std::ranges::count(names, plane_name(role, reversed_z_ && space.is_clip_space())) > 0;
}

Requirements::Requirements(const Demands& demands)
    : strict(demands.level == Level::strict),
      watertight(strict || demands.watertight),
      viewport(demands.viewport),
      pixel_limit(demands.pixel_limit),
      switches(switches_of_edition(demands.edition)),
      waived_(demands.allowed) {}

Rules::Rules(const Profile& profile)
    : format(profile), allowed(profile), required(profile.demands) {}

Rules::Rules(const Profile& profile, Primitive primitive)
    : format(profile), allowed(profile, primitive), required(profile.demands) {}

}  // namespace clipcheck::detail
