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
        const FastExactResult* known_result = nullptr);

  std::shared_ptr<const Answer> reading;  ///< the output, if it is not the reply as it came
  const std::vector<Vertex>& output;
  const std::vector<std::size_t>& starts;  ///< of its parts after the first
  Few<Patch> pieces;                       ///< the output

  [[nodiscard]] const Outline& outline() const;
  [[nodiscard]] const PictureError& picture() const;

  /// Whether the clipper is free to reject the input for having no area.
  [[nodiscard]] bool may_be_dropped() const;

  /// Whether a check passes, to the property's tolerance or to k, as exact arithmetic would say.
  [[nodiscard]] bool has(const Property& property) const;
  [[nodiscard]] bool has(const Property& property, double k) const;
  [[nodiscard]] double tolerance_of(const Property& property) const {
    return property.tolerance != nullptr ? property.tolerance(*this) : tolerance;
  }

  /// Floating point that has at least eleven bits more than the clipper.
  [[nodiscard]] Arithmetic filter() const;

  [[nodiscard]] Edges edges(Count count) const;

  /// Whether a point of the input's plane has a fault. It is at least delta inside the planes that
  /// must be kept, or those that may be, and as far from each edge of the input and the output.
  template <class N>
  [[nodiscard]] auto search(const N& delta) const {
    return [this, delta](Count count, WindingFault is_fault) {
      std::optional<std::vector<Affine<N>>> planes =
          planes_in_chart<N>(count == Count::lost ? must_keep : planes_with_bridges(), delta);
      if (!planes) return false;
      return Overlay<N>{{delta, count == Count::lost ? delta : delta * N(wander())}, is_fault}
          .finds(edges(count), *planes);
    };
  }

 private:
  // The planes, moved inward, as functions of the chart's two coordinates. In 2D, the output's
  // plane will do for an input that has none.
  template <class N>
  [[nodiscard]] std::optional<std::vector<Affine<N>>> planes_in_chart(
      const Few<ContractPlane>& planes, const N& delta) const {
    for (const std::vector<Vertex>* ring : {&input.vertices, &output}) {
      if (ring == &output && (output.empty() || dimensions(input.volume.convention) > 2)) break;
      const Patch flat = plane_of(*ring);
      const std::array axes{flat.coordinate<N>(chart.x), flat.coordinate<N>(chart.y)};
      // Elimination with a pivot, since Cramer's rule would lose the digits of a thin polygon.
      const bool swapped = magnitude(axes[0].s) < magnitude(axes[1].s);
      const Affine<N>& x = axes[swapped ? 1 : 0];
      const Affine<N>& y = axes[swapped ? 0 : 1];
      const N lean = x.s == 0 ? x.s : x.t / x.s;
      if (x.s == 0 || y.t == lean * y.s) continue;
      std::vector<Affine<N>> all;
      for (const ContractPlane& plane : planes) {
        if (plane.holds_input || plane.attribute >= flat.vertex[0]->attributes.size()) continue;
        const Affine<N> d = distance_on<N>(flat, plane);
        const N per_y = (d.t - lean * d.s) / (y.t - lean * y.s);
        const N per_x = (d.s - per_y * y.s) / x.s;
        all.push_back({d.c - per_x * x.c - per_y * y.c - delta * N(plane.reach),
                       swapped ? per_y : per_x, swapped ? per_x : per_y});
      }
      return all;
    }
    return std::nullopt;
  }

  [[nodiscard]] bool has_sure_area() const;
  [[nodiscard]] Few<ContractPlane> planes_with_bridges() const;
  [[nodiscard]] double wander() const;
  [[nodiscard]] Wide least_slope(const ContractPlane& from, const ContractPlane& to) const;

  const FastExactResult* exact_result_;
  mutable std::optional<Outline> outline_;
  mutable std::optional<PictureError> picture_;
};

/// By the definitions alone, with no fast path and no picture.
const Property* first_broken(const Trial& trial, const Profile& profile);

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
