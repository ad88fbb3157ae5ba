// A block while it is being examined. Each step of the examination adds to it what it has learnt.
#pragma once

#include <algorithm>

#include "generate/block.hpp"
#include "judge/failure.hpp"
#include "model/admission.hpp"
#include "run/plan.hpp"

namespace clipcheck::detail {

struct ExaminedCase {
  ExaminedCase(std::size_t where, Case&& input, Answer&& answer)
      : place(where), exchange{std::move(input), std::move(answer)} {}

  std::size_t place;  ///< in the block
  Exchange exchange;
  Outcome outcome{};                ///< of its own answer
  std::vector<Failure> failures{};  ///< of its answer, its follow-ups and its seams, with warnings
  /// The clipper skipped a follow-up, or the triangle across the seam had failed by itself.
  bool lacks_follow_up = false;

  [[nodiscard]] bool failed() const { return !std::ranges::all_of(failures, &Failure::warning); }
};

struct ExaminedBlock {
  ExaminedBlock(Block given, const Profile& clippers) : block(std::move(given)), profile(clippers) {
    if (profile.demands.scene) outside_scene_ = outside_stated_scene(profile);
  }

  Block block;  ///< its cases and answers are moved into `cases`
  const Profile& profile;
  std::vector<ExaminedCase> cases;                         ///< those that the clipper answered
  std::vector<std::pair<std::size_t, Admission>> refused;  ///< the places of those not admitted
  bool out_of_time = false;
  bool stuck = false;  ///< the clipper fell silent, and there was no time to find out on which case

  [[nodiscard]] std::uint64_t index_of(const ExaminedCase& each) const {
    return block.first_index + each.place;
  }

  [[nodiscard]] Family::Kind family_kind_of(const ExaminedCase& each) const {
    return block.family_kind_at(each.place);
  }

  /// The profile that a case is judged under. The user's own cases keep the pixel limit.
  [[nodiscard]] const Profile& profile_for(const ExaminedCase& each) const {
    const bool keeps_limit =
        !outside_scene_ || block.drawn.empty() || family_kind_of(each) == Family::Kind::your_scene;
    return keeps_limit ? profile : *outside_scene_;
  }

 private:
  std::optional<Profile> outside_scene_;
};

}  // namespace clipcheck::detail
