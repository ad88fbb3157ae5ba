// What a case and a profile demand of a summary: a flag, bounds, a depth range or an area.
//
// It is the Contract's two sets of planes, each with the amount by which rounding can move it.
// docs/theory/culling.md derives that amount. A function that takes k works to a tolerance of k
// units in the last place.
#pragma once

#include "model/contract.hpp"
#include "model/visible_part.hpp"

namespace clipcheck::detail {

/// A tolerance that no culler could notice, and that is still above the judge's own rounding.
constexpr double no_tolerance = 0x1p-7;

struct PlaneGap {
  PlaneRole role;
  double pixels;  ///< how far outside the plane the primitive is
};

/// The case and the profile must outlive it.
class SummaryContract {
 public:
  SummaryContract(const Case& question, const Profile& profile);

  Contract contract;
  ScreenAxes axes;
  VisiblePart whole;  ///< the primitive, with nothing cut away

  /// The part that is inside every plane of must_keep, once each is moved inward by k. A negative k
  /// moves them outward. The result lasts until the next call.
  [[nodiscard]] const VisiblePart& sure_part(double k) const;

  /// The part of that which is also inside one more plane.
  [[nodiscard]] VisiblePart sure_part(double k, const Form& also) const;

  /// The part that is inside every plane of may_keep, once each is moved outward by k.
  [[nodiscard]] VisiblePart allowed_part(double k) const;

  /// The plane that keeps what is past a value on an axis, by more than rounding explains.
  [[nodiscard]] Form surely_beyond(const ScreenAxis& axis, Wide value, double k) const;

  /// How much a form's value can change for one unit in the last place of each number in it.
  [[nodiscard]] Wide unit_of_form(const Form& form) const;

  /// The first plane that the culler must cull by, and that has all of the primitive outside it by
  /// more than rounding and a safety margin.
  [[nodiscard]] std::optional<PlaneGap> rejecting_plane(double k) const;

  /// Whether the usual test culls it: one of the volume's planes has all of it outside, by over k.
  [[nodiscard]] bool is_outside_one_plane(double k = no_tolerance) const;

  /// Whether the profile lets the clipper drop it whole, although some of it is visible.
  [[nodiscard]] bool may_be_dropped() const;

  [[nodiscard]] double pixels_a_unit(std::size_t axis) const;

  /// How wide a part is on the screen, in pixels. For a line, it is how long.
  [[nodiscard]] double width_of(const VisiblePart& part) const;

  [[nodiscard]] Outline outline() const;

 private:
  [[nodiscard]] Wide looseness_of(const ContractPlane& plane) const;
  [[nodiscard]] Form moved_inward(const ContractPlane& plane, double k) const;
  [[nodiscard]] Few<Form> moved_inward(const Few<ContractPlane>& planes, double k) const;

  Point4<Wide> units_{};  // for each coordinate, u times the size of the terms that make it
  mutable std::optional<std::pair<double, VisiblePart>> last_part_;
};

}  // namespace clipcheck::detail
