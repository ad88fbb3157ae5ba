#include "clipcheck/properties/detail/judge.hpp"

#include <cmath>
#include <limits>

#include "checks/checks.hpp"
#include "checks/trial.hpp"
#include "clipcheck/properties/detail/float_environment.hpp"

namespace clipcheck::detail {
namespace {

// The checks are clippers themselves, with the backward error of docs/method.md: a few hundred
// units of their own roundoff. With eleven bits more than the subject, that is under 1/100 of
// delta.
constexpr double margin = 1.0 / 16;

Arithmetic filter_for(Scalar scalar) {
  if (scalar == Scalar::f32) return Arithmetic::plain;
  return std::numeric_limits<long double>::digits >= 64 ? Arithmetic::extended : Arithmetic::exact;
}

bool holds(Check check, const Trial& trial, double k) {
  const Arithmetic filter = filter_for(trial.input.scalar);
  if (check(trial, filter, k * (1 - margin))) return true;
  return check(trial, filter, k * (1 + margin)) && check(trial, Arithmetic::exact, k);
}

double allowance(const Trial& trial, const Property& property) {
  return property.check == is_unchanged && !trial.profile.after_divide ? 0 : trial.allowed;
}

// Whether a wrong answer could have been told from a right one.
bool is_conclusive(const Trial& trial) {
  if (trial.outline.corners == 0) return trial.answer.vertices.empty();
  if (trial.may_be_dropped()) return false;
  if (trial.is_untouched() && !trial.profile.after_divide) return true;
  return std::ranges::any_of(trial.source, [&](const Patch& patch) {
    return !trial.inner<long double>(patch, trial.allowed * trial.unit).empty();
  });
}

}  // namespace

Verdict judge(const Case& input, const Answer& answer, const Profile& profile) {
  const DefaultFloatEnvironment environment;
  const Trial trial(input, answer, profile);
  if (answer.incident) return {&property(answer.incident->kind), true, trial.outline};
  if (trial.in_triangles() && answer.vertices.size() % 3 != 0) {
    return {&property(Incident::Kind::protocol), true, trial.outline};
  }
  for (const Property& property : properties()) {
    if (property.check == nullptr || holds(property.check, trial, allowance(trial, property)))
      continue;
    const bool no_projection =
        property.check == is_finite_output && profile.after_divide && trial.meets_apex();
    return {no_projection ? nullptr : &property, !no_projection, trial.outline};
  }
  return {nullptr, is_conclusive(trial), trial.outline};
}

// A point of one answer that is 2 delta inside is within delta of a point of the input that is
// delta inside, and so within 2 delta of the other answer.
bool agree(const Case& input, const Answer& a, const Answer& b, const Profile& profile) {
  const DefaultFloatEnvironment environment;
  const auto covers = [&](const Answer& one, const Answer& other) {
    Trial trial(input, one, profile);
    trial.source = patches_of(other.vertices, trial.has_area);
    return is_finite_output(Trial(input, other, profile), Arithmetic::plain, 0) &&
           is_finite_output(trial, Arithmetic::plain, 0) &&
           holds(has_nothing_lost, trial, 2 * trial.allowed);
  };
  return covers(a, b) && covers(b, a);
}

std::optional<ErrorSize> error_size(const Case& input, const Answer& answer, const Profile& profile,
                                    const Property& broken) {
  if (broken.check == nullptr) return std::nullopt;
  const DefaultFloatEnvironment environment;
  const Trial trial(input, answer, profile);
  const auto passes = [&](double k) { return broken.check(trial, Arithmetic::extended, k); };
  double low = 0x1p-100;
  double high = 0x1p100;
  if (!passes(high)) return std::nullopt;
  while (high > low * 1.0001) {
    const double middle = std::sqrt(low * high);
    (passes(middle) ? high : low) = middle;
  }
  return ErrorSize{high * trial.unit, high, allowance(trial, broken)};
}

}  // namespace clipcheck::detail
