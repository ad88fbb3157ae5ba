// Puts the clippers of impls/ under test, for --impl. They run in this process.
#pragma once

#include <memory>

#include "clippers/spec.hpp"

namespace clipcheck::detail {

struct BuiltInName {
  std::string_view name;
  std::string_view sentence;
  Level level;                      ///< the highest that it passes
  Output output = Output::polygon;  ///< a culler has another, and runs only if it is named
};
std::vector<BuiltInName> built_in_names();

std::unique_ptr<ClipperUnderTest> start_built_in(const ClipperSpec& spec);

}  // namespace clipcheck::detail
