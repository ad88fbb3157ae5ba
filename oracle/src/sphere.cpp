// A sphere's bounds are not rational, but whether it passes a given plane can be decided exactly.
// So each bound is found by a search among the floats. Doubles only say where that search starts.
#include "sphere.hpp"

#include <bit>

namespace clipcheck::detail {
namespace {

double nearest_double(const Rational& x) { return round_to(Scalar::f64, x); }

BasicForm<double> rough_form(const BasicForm<Rational>& form) {
  return {mapped<double>(form.normal, nearest_double), nearest_double(form.offset)};
}

// Numbers the floats of one type in order, with 0 for zero.
template <class Float, class Bits>
struct FloatLadder {
  static std::int64_t rung_of(double x) {
    const auto size =
        static_cast<std::int64_t>(std::bit_cast<Bits>(static_cast<Float>(std::abs(x))));
    return x < 0 ? -size : size;
  }

  static double value_at(std::int64_t rung) {
    const auto size = static_cast<double>(std::bit_cast<Float>(static_cast<Bits>(std::abs(rung))));
    return rung < 0 ? -size : size;
  }
};

// The least float for which `is_enough` holds. It holds for every greater one, and at infinity.
template <class Ladder>
double least_float(double guess, const auto& is_enough) {
  // The answer is above `low`, and is at most `high`.
  std::int64_t low = Ladder::rung_of(-HUGE_VAL);
  std::int64_t high = Ladder::rung_of(HUGE_VAL);
  std::int64_t next = std::isfinite(guess) ? Ladder::rung_of(guess) : 0;
  for (std::int64_t stride = 1; low + 1 < high;) {
    next = std::clamp(next, low + 1, high - 1);
    const bool enough = is_enough(Ladder::value_at(next));
    (enough ? high : low) = next;
    // Steps away from the guess grow, until they are longer than half of what is left.
    const std::int64_t half = high / 2 - low / 2;
    stride = std::min(stride, half);
    next = enough ? high - stride : low + stride;
    stride = stride < half / 4 ? 4 * stride : half;
  }
  return Ladder::value_at(high);
}

}  // namespace

VisibleSphere::VisibleSphere(const ExactCase& input, std::span<const BasicForm<Rational>> planes)
    : scalar_(input.scalar),
      exact_(input.sphere.value(), input.model, input.matrix, 0),
      rough_(mapped<double>(*input.sphere, nearest_double),
             mapped<double>(input.model, nearest_double),
             mapped<double>(input.matrix, nearest_double), 0x1p-50) {
  for (const BasicForm<Rational>& plane : planes) {
    exact_.cut(plane);
    rough_.cut(rough_form(plane));
  }
}

// Whether a visible point is strictly inside the plane, given that the volume has such a point. If
// the ball's interior reaches the plane, a small step from there toward that point is one.
bool VisibleSphere::passes(const BasicForm<Rational>& plane) const {
  CutBall<Rational> beyond = exact_;
  beyond.cut(plane);
  const auto nearest = beyond.nearest();
  return nearest && (!nearest->is_on_surface || plane(nearest->at) > 0);
}

bool VisibleSphere::has_place_along(const BasicAxis<Rational>& axis) const {
  return passes(axis.divisor);
}

double VisibleSphere::upper_bound(const BasicAxis<Rational>& axis, const Rational& low,
                                  const Rational& high) const {
  const BasicAxis<double> rough{rough_form(axis.dividend), rough_form(axis.divisor)};
  const std::optional<Vec4> top = farthest_along(rough, rough_);
  const double guess = top ? rough.dividend(*top) / rough.divisor(*top) : nearest_double(high);
  const auto is_enough = [&](double candidate) {
    const Rational bound = to_rational(candidate);
    return bound >= high || (bound >= low && !passes(axis.beyond(bound)));
  };
  return scalar_ == Scalar::f32 ? least_float<FloatLadder<float, std::uint32_t>>(guess, is_enough)
                                : least_float<FloatLadder<double, std::uint64_t>>(guess, is_enough);
}

}  // namespace clipcheck::detail
