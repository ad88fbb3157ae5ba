// Puts cases to a subject and judges what comes back.
#pragma once

#include "clipcheck/properties/detail/tally.hpp"

namespace clipcheck::detail {

/// Consecutive cases of a run.
struct Block {
  std::uint64_t first_index = 0;
  std::vector<Case> cases{};
  std::vector<std::string> origins{};  ///< each case's family, or its id in a corpus
  bool generated = true;
};

Block generate_block(const Profile& profile, std::uint64_t seed, std::uint64_t first_index,
                     std::size_t size);

/// This many cases at the start of a run get every follow-up, so that a short corpus replays any
/// failure. Later ones get one each, in turn: a fresh case finds more than another variant would.
constexpr std::uint64_t thorough_cases = 100;

/// Stops at the first incident.
Tally examine(Subject& subject, Block block);

/// Whether another admitted case shows the same fault as `model`.
std::optional<Finding> reproduce(Subject& subject, const Finding& model, const Case& input);

}  // namespace clipcheck::detail
