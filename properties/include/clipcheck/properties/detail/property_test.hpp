// One property as a RapidCheck test, whatever the test framework.
#pragma once

#include <optional>
#include <string>

#include "clipcheck/properties/clipper.hpp"

namespace clipcheck::detail {

/// The properties that a clipper in the same process can break, given its profile.
std::vector<std::string> testable_properties(const Profile& profile);

/// Nothing if the property holds, or else RapidCheck's report with the shrunk case.
std::optional<std::string> test_property(const std::string& name, const Profile& profile,
                                         const Clipper& clipper);

}  // namespace clipcheck::detail
