// Finds conditions that failing cases meet and passing ones do not. causes.hpp has the method.
#pragma once

#include <array>
#include <boost/dynamic_bitset.hpp>

#include "explain/table.hpp"
#include "explain/tuning.hpp"

namespace clipcheck::detail {

/// A set of the rows of a table. Its failures come first, and then its passes.
using RowSet = boost::dynamic_bitset<std::uint64_t>;

inline double rows_in(const RowSet& rows) { return static_cast<double>(rows.count()); }

/// Some failures, and the passes that a condition should tell them apart from.
struct Contrast {
  RowSet failures, passes;
};

/// A condition, and how many cases of a contrast meet it.
struct Rule {
  Facts facts{};
  double failures = 0, passes = 0;

  /// The share that fails. The added case keeps a rule with little evidence from seeming sure.
  [[nodiscard]] double rate() const { return failures / (failures + passes + 1); }
};

class RuleLearner {
 public:
  RuleLearner(const CaseTable& table, const Tuning& tuning);

  [[nodiscard]] RowSet meeting(const Facts& condition) const;

  /// A condition that nearly all the failures meet, and few of the passes.
  [[nodiscard]] Rule necessary(Contrast contrast) const;

  /// A condition under which most cases fail, with as many of the failures as can be found.
  [[nodiscard]] std::optional<Facts> sufficient(Contrast contrast) const;

  /// How many independent cases these failures are worth.
  [[nodiscard]] double weight_of(const RowSet& failures) const;

 private:
  using ByFact = std::array<std::uint64_t, most_facts>;

  /// For each fact, how many of the rows have it.
  [[nodiscard]] ByFact counts_in(const RowSet& rows) const;

  const Tuning& tuning_;
  std::vector<RowSet> having_;  // for each fact, the rows that have it
  std::vector<ByFact> blocks_;  // the same bits by blocks of 64 rows, to count all facts at once
  RowSet mutants_;
};

}  // namespace clipcheck::detail
