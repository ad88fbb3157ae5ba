#include "judge/summary/summary_expectation.hpp"

#include "geometry/float_environment.hpp"
#include "model/editions.hpp"
#include "model/summary_contract.hpp"

namespace clipcheck::detail {
namespace {

// A value that the end of every right answer reaches. The judge's tolerance grows with the size of
// that end, so this takes the tolerance of the largest size that it can have.
std::optional<double> end_of_core(const SummaryContract& terms, const ScreenAxis& axis) {
  const double k = terms.contract.tolerance;
  const std::optional<Span> span = terms.sure_part(k).span_along(axis);
  if (!span) return std::nullopt;
  const Wide size =
      axis.range ? Wide{1} : 2 * (abs(span->high) + k * terms.unit_of_form(axis.dividend));
  const ScreenAxis lowered{terms.surely_beyond(axis, size, k).plus(size, axis.divisor),
                           axis.divisor};
  const auto end = static_cast<double>(terms.sure_part(k).span_along(lowered).value().high);
  return axis.range ? std::clamp<double>(end, (*axis.range)[0], (*axis.range)[1]) : end;
}

std::optional<std::array<double, 2>> core_along(const SummaryContract& terms, std::size_t axis) {
  const std::optional<double> low = end_of_core(terms, terms.axes[axis].reversed());
  const std::optional<double> high = end_of_core(terms, terms.axes[axis]);
  return low && high ? std::optional(std::array{0 - *low, *high}) : std::nullopt;
}

}  // namespace

SummaryExpectation summary_expectation(const Case& solid) {
  const DefaultFloatEnvironment environment;
  const Profile profile = profile_of_corpus_outcomes();
  const SummaryContract terms(solid, profile);
  if (terms.rejecting_plane(terms.contract.tolerance)) return {Obligation::must_reject};
  if (terms.sure_part(terms.contract.tolerance).is_empty()) return {Obligation::either};
  SummaryExpectation expected{Obligation::must_keep, {}, core_along(terms, depth_axis)};
  if (const auto x = core_along(terms, 0), y = core_along(terms, 1); x && y)
    expected.core_bounds = {(*x)[0], (*y)[0], (*x)[1], (*y)[1]};
  return expected;
}

}  // namespace clipcheck::detail
