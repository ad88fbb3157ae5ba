// A follow-up is a second case that is made from one that passed, such as its mirror image. It
// tests a property that no single answer can break, such as symmetry.
#pragma once

#include "run/examine/examined_block.hpp"

namespace clipcheck::detail {

class Asker;

/// This many cases at the start of a run get every follow-up, so that a short corpus replays any
/// failure. Each later case gets only one, since a fresh case finds more than another follow-up.
constexpr std::uint64_t thorough_cases = 100;

/// One of the ways in which a property makes a second case.
struct FollowUp {
  const Property* property;
  std::size_t variant;

  /// Nothing if the property does not apply, or if the clipper does not take the second case.
  [[nodiscard]] std::optional<Case> second_case(const Exchange& first,
                                                const Profile& profile) const;

  /// The failure, if the second answer is wrong by itself or does not fit with the first.
  [[nodiscard]] std::optional<Failure> failure_of(const Exchange& first, Exchange second,
                                                  const Profile& profile) const;

  /// The same for two answers that have each been judged already.
  [[nodiscard]] std::optional<Failure> failure_of_relation(const Exchange& first,
                                                           const Exchange& second,
                                                           const Profile& profile) const;
};

/// The follow-ups of one block. They are gathered first, so that all can be asked in one call.
class FollowUps {
 public:
  FollowUps(ClipperUnderTest& clipper, ExaminedBlock& examined);

  /// Makes the follow-ups of the examined case `i`, and lets the clipper start on them.
  void prepare(std::size_t i);

  /// Adds the failure of each follow-up to the case that it was made from.
  void ask_and_judge(Asker& asker);

 private:
  void prepare(std::size_t i, FollowUp follow_up);

  ClipperUnderTest& clipper_;
  ExaminedBlock& examined_;
  std::vector<const Property*> properties_;  // those that have follow-ups
  std::vector<Case> second_cases_;
  std::vector<std::pair<std::size_t, FollowUp>> made_from_;  // for each of the second cases
};

/// Adds to a judged case what is wrong with its own answer, and any warning about it.
void add_own_failures(ClipperUnderTest& clipper, ExaminedCase& judged);

/// Asks another admitted case, and makes the same checks that found `model`. If they break the same
/// property, it returns that failure with its harm assessed.
std::optional<Failure> reproduce(ClipperUnderTest& clipper, const Failure& model,
                                 const Case& input);

}  // namespace clipcheck::detail
