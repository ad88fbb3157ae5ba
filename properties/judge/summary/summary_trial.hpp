// One summary, held against its contract. This is what each property of a summary is given.
#pragma once

#include "judge/property.hpp"
#include "model/summary_contract.hpp"

namespace clipcheck::detail {

/// The case and the profile must outlive it.
struct SummaryTrial : SummaryContract {
  SummaryTrial(const Case& question, const Answer& answer, const Profile& profile);

  Output output;
  bool strict;
  std::optional<Vec4> numbers;  ///< none if the answer is that nothing is visible

  /// The k that a property is held to.
  [[nodiscard]] double tolerance_of(const Property& property) const;

  /// The axes that the answer gives a span for.
  [[nodiscard]] std::span<const std::size_t> answered_axes() const;

  /// The answer's span on one of those, clamped to the range of the axis.
  [[nodiscard]] Span answered_span(std::size_t axis) const;

  /// Whether the answer leaves anything to draw. Bounds that are empty or off the screen do not.
  [[nodiscard]] bool keeps() const;

  /// The width in pixels of what is surely visible and surely outside the answer's spans, if
  /// anything is.
  [[nodiscard]] std::optional<double> pixels_outside_spans(double k) const;
};

/// Whether an area may be over a pixel off, although `right_area` finds nothing wrong with it.
bool area_is_in_doubt(const SummaryTrial& trial);

}  // namespace clipcheck::detail
