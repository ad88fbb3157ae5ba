// Runs a check in the number type that the judge asks for.
#pragma once

#include "clipcheck/oracle/rational.hpp"
#include "judge/trial.hpp"

namespace clipcheck::detail {

/// Calls `check` with delta = k u M, whose type says which arithmetic to use.
template <class Generic>
bool with_delta(const Trial& trial, Arithmetic arithmetic, double k, Generic check) {
  switch (arithmetic) {
    case Arithmetic::plain:
      return check(k * trial.unit);
    case Arithmetic::extended:
      return check(Wide{k} * trial.unit);
    case Arithmetic::exact:
      break;
  }
  return check(to_rational(k) * to_rational(trial.unit));
}

}  // namespace clipcheck::detail
