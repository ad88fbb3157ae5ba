// What the GoogleTest and libFuzzer bridges share: a clipper that is a function in this process,
// and the text of a finding.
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

/// The text of a finding: its property, its input as a line of a case file, and the expected and
/// actual answers.
std::string describe(const Finding& finding);

/// A failure in this process has no command that replays it.
inline std::string no_replay(std::span<const Case> /*cases*/, std::uint64_t /*index*/) {
  return "";
}

/// The verdict on failures that a fuzzer or RapidCheck came upon.
ClipperVerdict verdict_on_failures(ClipperUnderTest& under_test, const Tally& tally,
                                   Deadline deadline);

}  // namespace clipcheck::detail
