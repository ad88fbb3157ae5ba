// What the two bridges share.
#pragma once

#include "clipcheck/properties/clipper.hpp"
#include "verdict/verdict.hpp"

namespace clipcheck::detail {

class InProcess : public ClipperUnderTest {
 public:
  InProcess(Profile profile, Clipper clipper)
      : profile_(std::move(profile)), clipper_(std::move(clipper)) {
    for (std::string& name : profile_.demands.allowed) std::ranges::replace(name, '_', '-');
  }

  [[nodiscard]] const Profile& profile() const override { return profile_; }
  std::vector<Answer> clip(std::span<const Case> cases) override;

 private:
  Profile profile_;
  Clipper clipper_;
};

/// The property, the input as a line of a case file, what was expected and what came.
std::string describe(const JudgedFinding& finding);

/// A failure in this process has no command that replays it.
inline std::string no_replay(std::span<const Case> /*cases*/, std::uint64_t /*index*/) {
  return "";
}

/// The verdict on failures that a fuzzer or RapidCheck came upon.
ClipperRuling ruling_on_failures(ClipperUnderTest& under_test, const Tally& tally,
                                 Deadline deadline);

}  // namespace clipcheck::detail
