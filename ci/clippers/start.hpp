// Starts a subject of any kind.
#pragma once

#include <memory>

#include "clippers/spec.hpp"

namespace clipcheck::detail {

/// Throws NotStarted, as does asking a subject that cannot be started again after an incident.
std::unique_ptr<Subject> start(const SubjectSpec& spec);

}  // namespace clipcheck::detail
