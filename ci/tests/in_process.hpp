// Puts cases to a planted clipper without the program around it, and stops at the first failure.
//
// A whole run that fails goes on to find causes, search for harm and shrink, which takes about half
// a second. A test that only asks whether a fault is caught should use these functions instead.
#pragma once

#include <filesystem>

#include "clippers/spec.hpp"
#include "specimens.hpp"

namespace clipcheck::test {

/// `keys` does what --profile does.
detail::ClipperSpec spec_of(const std::string& name, const std::string& keys = "");

/// The same, with the demands that the specimen's flags make.
detail::ClipperSpec spec_of(const planted::Specimen& specimen, const std::string& keys = "");

/// Whether any of the first so many generated cases fails.
bool fails_within(const detail::ClipperSpec& spec, std::uint64_t cases, std::uint64_t seed = 1);

/// The property that the first failing case of a corpus breaks. It is empty if no case fails.
std::string first_broken_in(const std::filesystem::path& corpus, const detail::ClipperSpec& spec);

}  // namespace clipcheck::test
