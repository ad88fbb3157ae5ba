// Recognises well-known mistakes, such as dividing by w before clipping. Each mistake predicts what
// a failing answer looks like, and which cases must fail.
#pragma once

#include "explain/hearing.hpp"

namespace clipcheck::detail {

/// The mistake that explains nine in ten of the failing answers, provided that nine in ten of the
/// cases that it would spoil do fail.
std::optional<Mistake> known_mistake(const Testimony& testimony, const Profile& profile);

}  // namespace clipcheck::detail
