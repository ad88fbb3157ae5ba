// One answer, held against its contract. This is what each property is given.
#pragma once

#include "judge/picture.hpp"
#include "judge/property.hpp"
#include "model/contract.hpp"

namespace clipcheck::detail {

/// The case, the answer and the profile must outlive it.
struct Trial {
  /// `known_result` is the case's fast exact result, if the caller already has it.
  Trial(const Case& question, const Answer& reply, const Profile& profile,
        const FastExactResult* known_result = nullptr);

  /// It is adjusted to the form of the answer, such as whether that has several parts.
  Contract contract;
  const Case& input;                      ///< the contract's
  std::shared_ptr<const Answer> reading;  ///< holds the output, if the reply had to be normalised
  const std::vector<Vertex>& output;
  const std::vector<std::size_t>& starts;  ///< where each of its parts after the first begins
  Few<Patch> pieces;                       ///< the output, as triangles or segments

  // Each of these is worked out when it is first asked for.
  [[nodiscard]] const Outline& outline() const;
  [[nodiscard]] const PictureError& picture() const;

  /// Whether the clipper is free to reject the input for having no area.
  [[nodiscard]] bool may_be_dropped() const;

  [[nodiscard]] bool asks(const Property& property) const {
    return is_asked(property, contract.format.answers, contract.required);
  }
  [[nodiscard]] bool allows(const Property& property) const {
    return contract.required.waives(property.name);
  }

  /// Whether the answer has a property, as exact arithmetic would decide it. The tolerance is the
  /// property's own, or k.
  [[nodiscard]] bool has(const Property& property) const;
  [[nodiscard]] bool has(const Property& property, double k) const;
  [[nodiscard]] double tolerance_of(const Property& property) const {
    return property.tolerance != nullptr ? property.tolerance(contract) : contract.tolerance;
  }

  /// The cheapest arithmetic that has at least eleven bits more than the clipper's.
  [[nodiscard]] Arithmetic filter() const;

 private:
  [[nodiscard]] bool shows_despite_scale_doubt(const Property& property) const;

  const FastExactResult* exact_result_;
  mutable std::optional<Outline> outline_;
  mutable std::optional<PictureError> picture_;
};

/// The first property that the answer breaks, by the definitions alone and with no fast path.
const Property* first_broken(const Trial& trial, const Profile& profile);

}  // namespace clipcheck::detail
