// A number that knows how far rounding can have moved it.
#pragma once

#include <array>
#include <limits>

namespace clipcheck::impls::detail {

/// `size` is the same expression as `value`, with every term made positive. If no term has been
/// through more than n roundings, the error is under n epsilon times the size, with room to spare.
template <class T>
struct Inexact {
  T value = 0, size = 0;

  constexpr Inexact() = default;
  constexpr Inexact(T x, T size_of_terms) : value(x), size(size_of_terms) {}
  constexpr Inexact(T x) : value(x), size(x < 0 ? -x : x) {}

  [[nodiscard]] constexpr T error(int roundings) const {
    // The second term is for products that underflow.
    return static_cast<T>(roundings) * std::numeric_limits<T>::epsilon() * size +
           std::numeric_limits<T>::min();
  }

  /// False if in doubt, and so also after an overflow or a NaN.
  [[nodiscard]] constexpr bool is_negative(int roundings) const {
    return value < -error(roundings);
  }

  constexpr Inexact operator-() const { return {-value, size}; }
  constexpr Inexact& operator+=(Inexact b) { return *this = *this + b; }
  friend constexpr Inexact operator+(Inexact a, Inexact b) {
    return {a.value + b.value, a.size + b.size};
  }
  friend constexpr Inexact operator-(Inexact a, Inexact b) { return a + -b; }
  friend constexpr Inexact operator*(Inexact a, Inexact b) {
    return {a.value * b.value, a.size * b.size};
  }
};

/// A plane, or a point.
template <class T>
using InexactRow = std::array<Inexact<T>, 4>;

}  // namespace clipcheck::impls::detail
