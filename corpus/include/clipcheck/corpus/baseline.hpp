// A baseline for CLIPCHECK_TEST. Link clipcheck::corpus to use it.
//
//   CLIPCHECK_TEST(MyClipper, clipcheck::Profile{}, my_clip,
//                  clipcheck::baseline_file("known.json"));
//
// The tests then fail only if a case is worse than the file records. Run them once with
// CLIPCHECK_WRITE_BASELINE=1 to write it. `clipcheck verify` reads and writes the same format.
#pragma once

#include "clipcheck/properties/detail/property_test.hpp"

namespace clipcheck {

/// The file is not opened until a test runs. A test fails if it cannot be read.
std::shared_ptr<const detail::BaselineStore> baseline_file(std::string path);

}  // namespace clipcheck
