// The properties, in the order that they are checked and reported.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>

#include "clipcheck/properties/detail/subject.hpp"

namespace clipcheck::detail {

class Trial;

/// The arithmetic that a check runs in.
enum class Arithmetic { plain, extended, exact };

/// Whether an answer has a property, to a tolerance of k u M.
using Check = bool (*)(const Trial& trial, Arithmetic arithmetic, double k);

/// One of a few second questions that a case and its answer lead to, if it applies.
using FollowUp = std::optional<Case> (*)(const Case& input, const Answer& answer,
                                         const Profile& profile, std::size_t variant);

/// What two answers that are each right must also have in common.
using Relation = bool (*)(const Exchange& first, const Exchange& second, const Profile& profile);

/// A property is judged in one of three ways: by an incident, by a check, or by a follow-up.
struct Property {
  std::string_view name;
  std::string_view sentence;
  std::optional<Incident::Kind> incident{};
  Check check = nullptr;
  FollowUp follow_up = nullptr;
  std::size_t variants = 0;
  Relation relation = nullptr;
};

std::span<const Property> properties();

/// Whether a user's clipper with this profile could break the property.
bool applies(const Property& property, const Profile& profile);

/// Throws std::out_of_range for an unknown name.
const Property& property(std::string_view name);
const Property& property(Incident::Kind kind);

}  // namespace clipcheck::detail
