// The line protocol of --exec.
#pragma once

#include <memory>

#include "clippers/spec.hpp"

namespace clipcheck::detail {

std::unique_ptr<Subject> start_exec(std::vector<std::string> command, const SubjectSpec& spec);

}  // namespace clipcheck::detail
