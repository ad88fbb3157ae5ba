// Compares the cases of a run with a baseline, one by one. docs/guide/gate-in-ci.md gives the rules
// for users.
#pragma once

#include <unordered_map>

#include "verdict/baseline.hpp"

namespace clipcheck::detail {

/// Whether one check of a recorded case has got worse. `known` has the harms that the baseline's
/// recorded cases did.
bool is_worse(const LoggedOutcome& now, const LoggedOutcome& before, const KnownHarms& known);

/// The cases that are worse under one property, and the one that shows it best.
struct Regression {
  const Property* property = nullptr;
  LoggedOutcome now{};
  std::optional<LoggedOutcome> before{};  ///< none for an extra case
  std::set<std::uint64_t> cases{};
  Harm harm = Harm::invisible;  ///< the worst
  float pixels = 0;
  std::string limit{};  ///< says which limit of an old baseline is exceeded, if there is no case
};

/// The finding in a report that shows this regression, or null if there is none.
const Finding* example_for(const Regression& regression, const ClipperReport& clipper);

class Comparison {
 public:
  /// If `is_same_run` is false, the baseline records none of the run's cases, and all are extra.
  Comparison(const ClipperReport& now, const ClipperBaseline& before, bool is_same_run);

  /// The most telling one comes first.
  [[nodiscard]] std::vector<Regression> regressions() const;

  /// How many of the baseline's cases the run did not have.
  [[nodiscard]] std::uint64_t missing() const;

  /// How many of the baseline's answers did visible or fatal harm, and now do neither.
  [[nodiscard]] std::uint64_t fixed() const;

  /// Whether a recorded case broke this property. A case from the search for harm does not count.
  [[nodiscard]] bool was_broken(const Property* property) const {
    return broken_before_.contains(property);
  }

  /// The failures of the user's own cases, from a corpus or saved, that the baseline does not have.
  [[nodiscard]] std::vector<LoggedOutcome> own_unrecorded() const;

  /// The baseline's failed answers, each under the index that its case has now.
  [[nodiscard]] std::vector<LoggedOutcome> old_failures() const;

 private:
  [[nodiscard]] std::optional<std::uint64_t> index_before(const LoggedOutcome& now) const;
  [[nodiscard]] LoggedOutcome outcome_before(std::uint64_t index, Check check) const;
  [[nodiscard]] bool was_checked(std::uint64_t index, Check check) const;
  [[nodiscard]] bool have_most_grown() const;
  [[nodiscard]] bool may_be_rated_anew(const LoggedOutcome& now, const LoggedOutcome& then) const;
  [[nodiscard]] std::optional<Regression> regression_of(LoggedOutcome now) const;
  [[nodiscard]] std::vector<Regression> limits_passed() const;
  [[nodiscard]] bool is_only_rounding(const Regression& reach) const;

  const ClipperReport& now_;
  const ClipperBaseline& before_;
  bool is_same_run_;
  bool most_have_grown_ = false;
  KnownHarms broken_before_;  // by the recorded cases
  std::map<std::pair<std::uint64_t, Check>, LoggedOutcome> outcomes_;
  std::unordered_map<std::uint64_t, std::uint64_t> moved_;  // for a corpus: index now, index before
};

}  // namespace clipcheck::detail
