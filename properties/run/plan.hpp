// Which cases a run puts to a clipper, and what it demands of the answers.
#pragma once

#include <cstdint>

#include "clipcheck/properties/profile.hpp"

namespace clipcheck::detail {

constexpr std::uint64_t default_cases = 20000;

enum class CaseSource { generated, exhaustive, corpus, search };

struct RunPlan {
  CaseSource source = CaseSource::generated;
  std::uint64_t seed = 1;
  std::optional<std::uint64_t> cases{};  ///< none for all that the source has
  Demands demands{};
  std::string corpus{};  ///< the name of the file, which may differ between machines

  [[nodiscard]] bool is_strict() const { return demands.level == Level::strict; }
};

/// If the user has stated a scene, the pixel limit is for that scene alone. This is the profile
/// for all other generated cases.
Profile outside_stated_scene(Profile profile);

/// Whether `run` gives each case the same index as `recorded` does, and judges it in the same way.
/// It may have more cases or fewer, and it may allow more properties to be broken.
bool repeats(const RunPlan& run, const RunPlan& recorded);

/// The first option in which two plans differ, by its name in a report. Empty if there is none.
std::string_view first_difference(const RunPlan& a, const RunPlan& b);

}  // namespace clipcheck::detail
