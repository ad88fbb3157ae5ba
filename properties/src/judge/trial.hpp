// A contract and an answer, laid out for the properties.
#pragma once

#include "clipcheck/oracle/rational.hpp"
#include "geometry/overlay.hpp"
#include "judge/contract.hpp"
#include "judge/fill_rules.hpp"
#include "judge/picture.hpp"

namespace clipcheck::detail {

struct Trial : Contract {
  /// `sketched` is the case's sketch, if it has been made.
  Trial(const Case& question, const Answer& reply, const Profile& profile,
        const Sketch* sketched = nullptr);

  const std::vector<Vertex>& output;
  Few<Patch> pieces;  ///< the output

  [[nodiscard]] const Outline& outline() const;
  [[nodiscard]] const PictureError& picture() const;

  /// Whether the subject is free to reject the input for having no area.
  [[nodiscard]] bool may_be_dropped() const;

  /// Whether a check passes, to the property's tolerance or to k, as exact arithmetic would say.
  [[nodiscard]] bool has(const Property& property) const;
  [[nodiscard]] bool has(const Property& property, double k) const;
  [[nodiscard]] double tolerance_of(const Property& property) const {
    return property.tolerance != nullptr ? property.tolerance(*this) : tolerance;
  }

  /// Floating point that has at least eleven bits more than the subject.
  [[nodiscard]] Arithmetic filter() const;

  [[nodiscard]] Edges edges(Count count) const;

  /// Whether a point of the input's plane has a fault. It is at least delta inside the walls that
  /// must be kept, or those that may be, and as far from each edge of the input and the output.
  template <class N>
  [[nodiscard]] auto search(const N& delta) const {
    return [this, delta](Count count, WindingFault is_fault) {
      const Patch plane = plane_of(input.vertices);
      const std::array axes{plane.coordinate<N>(chart.x), plane.coordinate<N>(chart.y)};
      // Elimination with a pivot, since Cramer's rule would lose the digits of a thin polygon.
      const std::size_t pivot = magnitude(axes[0].s) < magnitude(axes[1].s) ? 1 : 0;
      const Affine<N>& x = axes[pivot];
      const Affine<N>& y = axes[1 - pivot];
      const N lean = x.s == 0 ? x.s : x.t / x.s;
      if (x.s == 0 || y.t == lean * y.s) return false;
      std::vector<Affine<N>> walls;
      const auto in_chart = [&](const Wall& wall) {
        const Affine<N> d = distance_on<N>(plane, wall);
        const N per_y = (d.t - lean * d.s) / (y.t - lean * y.s);
        const N per_x = (d.s - per_y * y.s) / x.s;
        const N rest = d.c - per_x * x.c - per_y * y.c - delta * N(wall.reach);
        return pivot == 0 ? Affine<N>{rest, per_x, per_y} : Affine<N>{rest, per_y, per_x};
      };
      for (const Wall& wall : count == Count::lost ? must_keep : may_keep)
        walls.push_back(in_chart(wall));
      // Where a rounded polygon grazes a wall that it may be cut by, its bridges there can wander.
      for (const Wall& wall : must_keep) {
        const Affine<N> d = in_chart(wall);
        if (concave && keeps_more && count != Count::lost &&
            4 * (magnitude(d.s) + magnitude(d.t)) < N(wall.reach) &&
            std::ranges::any_of(input.vertices,
                                [&](const Vertex& v) { return wall.distance<N>(v) > -delta; }))
          walls.push_back(d);
      }
      return Overlay<N>{{delta, delta}, is_fault}.finds(edges(count), walls);
    };
  }

 private:
  const Sketch* sketch_;
  mutable std::optional<Outline> outline_;
  mutable std::optional<PictureError> picture_;
};

/// Whether an answer that rejects this line is at fault.
bool must_be_kept(const Case& line, const Profile& profile);

/// A property's check from a definition that takes delta in any number type.
template <class Definition>
constexpr auto in_any_arithmetic(Definition /*definition*/) {
  return [](const Trial& trial, Arithmetic arithmetic, double k) -> bool {
    if (arithmetic == Arithmetic::plain) return Definition{}(trial, k * trial.unit);
    if (arithmetic == Arithmetic::extended) return Definition{}(trial, Wide{k} * trial.unit);
    return Definition{}(trial, to_rational(k) * to_rational(trial.unit));
  };
}

}  // namespace clipcheck::detail
