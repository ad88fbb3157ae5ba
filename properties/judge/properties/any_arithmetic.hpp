// A property with a tolerance is defined once, as a template on the number type. The judge runs it
// in floating point first, and in rationals only if that is a close call.
#pragma once

#include "geometry/exact.hpp"
#include "judge/trial.hpp"

namespace clipcheck::detail {

/// Makes a property's `check` from a definition that takes delta in any number type.
template <class Definition>
constexpr auto in_any_arithmetic(Definition /*definition*/) {
  return [](const Trial& trial, Arithmetic arithmetic, double k) -> bool {
    const double unit = trial.contract.unit;
    if (arithmetic == Arithmetic::plain) return Definition{}(trial, k * unit);
    if (arithmetic == Arithmetic::extended) return Definition{}(trial, Wide{k} * unit);
    return Definition{}(trial, to_rational(k) * to_rational(unit));
  };
}

}  // namespace clipcheck::detail
