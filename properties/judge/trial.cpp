#include "judge/trial.hpp"

#include "judge/area_search.hpp"
#include "judge/beyond_rounding.hpp"
#include "judge/projective.hpp"
#include "judge/reading.hpp"
#include "model/ordinary_input.hpp"

namespace clipcheck::detail {

Trial::Trial(const Case& question, const Answer& reply, const Profile& profile,
             const FastExactResult* known_result)
    : contract(question, profile),
      input(contract.input),
      reading(plainly_read(reply, contract)),
      output(reading ? reading->vertices : reply.vertices),
      starts(reply.starts),
      exact_result_(known_result) {
  if (contract.scale_doubt > 0 && !is_ordinary(question, profile)) contract.scale_doubt = 0;
  // A clipper that has used its right to reject the whole primitive need keep nothing.
  if (contract.may_reject && output.empty()) contract.must_keep.push_back(ContractPlane::empty());
  if (contract.in_triangles()) {
    for (std::size_t i = 0; i + 2 < output.size(); i += 3)
      pieces.push_back({{&output[i], &output[i + 1], &output[i + 2]}, 3});
    return;
  }
  pieces = patches_of(output, starts, contract.shape.has_area());
  // An answer in several parts need not be convex.
  if (!starts.empty()) (contract.shape.has_area() ? contract.by_area : contract.by_runs) = true;
}

const Outline& Trial::outline() const {
  if (!outline_)
    outline_ = exact_result_ != nullptr ? exact_result_->outline : quick_outline(input);
  return *outline_;
}

const PictureError& Trial::picture() const {
  if (!picture_) picture_ = picture_error(contract, output, exact_result_, starts);
  return *picture_;
}

bool Trial::may_be_dropped() const {
  if (std::ranges::all_of(input.vertices, [](const Vertex& v) { return v.position[3] == 0; }))
    return true;
  // Level strict forbids w = 0, so a primitive through the apex may be dropped. It is seen edge-on.
  if (contract.required.strict && !contract.is_untouched() && contract.meets_apex()) return true;
  return (contract.allowed.drops_degenerate || (output.empty() && !contract.is_untouched())) &&
         contract.is_thin() && !has_sure_area(*this);
}

bool Trial::has(const Property& property) const {
  if (contract.bent && !property.of_bent) return true;
  if (property.test != nullptr) return property.test(*this);
  return property.check == nullptr ||
         (has(property, tolerance_of(property)) && !shows_despite_scale_doubt(property));
}

// One vertex whose scale is in doubt widens the tolerance of all. For ordinary input, that must
// not excuse the loss of more of the picture than rounding itself can explain.
bool Trial::shows_despite_scale_doubt(const Property& property) const {
  if (contract.scale_doubt == 0 || &property != &nothing_lost) return false;
  if (picture().lost <= contract.visible) return false;
  Contract loose = contract;
  loose.loosen();
  return error_beyond_rounding(loose, output, starts, contract.visible).lost > contract.visible;
}

// The checks are clippers themselves, with the backward error of docs/theory/method.md. That is a
// few hundred units of their own roundoff, or under 1/100 of delta. So floating point settles every
// answer that is not within `margin` of the tolerance, and rationals settle the rest.
bool Trial::has(const Property& property, double k) const {
  constexpr double margin = 1.0 / 16;
  return property.check(*this, filter(), k * (1 - margin)) ||
         (property.check(*this, filter(), k * (1 + margin)) &&
          property.check(*this, Arithmetic::exact, k));
}

Arithmetic Trial::filter() const {
  if (input.scalar == Scalar::i64 && largest_coordinate(input) > 0x1p32) return Arithmetic::exact;
  return input.scalar == Scalar::f64 ? Arithmetic::extended : Arithmetic::plain;
}

bool must_be_kept(const Case& line, const Profile& profile) {
  const Answer nothing;
  const auto in_cone = [&](const Case& cone) {
    const Trial trial(cone, nothing, profile);
    return !trial.has(nothing_lost) || (trial.contract.required.strict && !trial.has(after_divide));
  };
  if (!line.volume.projective) return in_cone(line);
  const auto [front, back] = ways_to_split(line, nothing, Rules(profile)).front();
  return in_cone(front.input) || in_cone(back.input);
}

}  // namespace clipcheck::detail
