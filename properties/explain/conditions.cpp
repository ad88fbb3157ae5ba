#include "explain/conditions.hpp"

#include <algorithm>
#include <cmath>

namespace clipcheck::detail {
namespace {

// Where the target has no instruction for it, std::popcount is a function call. The compiler can
// vectorise this form.
constexpr std::uint64_t ones_in(std::uint64_t bits) {
  bits -= bits >> 1 & 0x5555555555555555;
  bits = (bits & 0x3333333333333333) + (bits >> 2 & 0x3333333333333333);
  bits = (bits + (bits >> 4)) & 0x0f0f0f0f0f0f0f0f;
  for (const int shift : {8, 16, 32}) bits += bits >> shift;
  return bits & 0x7f;
}

}  // namespace

RuleLearner::RuleLearner(const CaseTable& table, const Tuning& tuning)
    : tuning_(tuning), mutants_(table.failures.size() + table.passes.size()) {
  blocks_.resize(mutants_.num_blocks());
  const std::size_t failures = table.failures.size();
  for (std::size_t row = 0; row < mutants_.size(); ++row) {
    const Facts& facts = row < failures ? table.failures[row].facts : table.passes[row - failures];
    mutants_[row] = row < failures && table.failures[row].mutant;
    for (std::size_t fact = 0; fact < most_facts; ++fact)
      blocks_[row / 64][fact] |= std::uint64_t{facts[fact]} << row % 64;
  }
  having_.resize(most_facts);
  for (std::size_t fact = 0; fact < most_facts; ++fact) {
    for (const ByFact& block : blocks_) having_[fact].append(block[fact]);
    having_[fact].resize(mutants_.size());
  }
}

RowSet RuleLearner::meeting(const Facts& condition) const {
  RowSet rows = ~RowSet(mutants_.size());
  for (std::size_t fact = 0; fact < most_facts; ++fact) {
    if (condition[fact]) rows &= having_[fact];
  }
  return rows;
}

double RuleLearner::weight_of(const RowSet& failures) const {
  return rows_in(failures - mutants_) + tuning_.mutant_weight * rows_in(failures & mutants_);
}

RuleLearner::ByFact RuleLearner::counts_in(const RowSet& rows) const {
  std::vector<std::uint64_t> masks(rows.num_blocks());
  boost::to_block_range(rows, masks.begin());
  ByFact counts{};
  for (std::size_t i = 0; i < masks.size(); ++i) {
    if (masks[i] == 0) continue;
    for (std::size_t fact = 0; fact < most_facts; ++fact)
      counts[fact] += ones_in(masks[i] & blocks_[i][fact]);
  }
  return counts;
}

// Facts are added one at a time, each time the one that leaves the fewest passes.
Rule RuleLearner::necessary(Contrast contrast) const {
  const double independent = weight_of(contrast.failures);
  Rule rule{{}, rows_in(contrast.failures), rows_in(contrast.passes)};
  const double least_failures = (1 - tuning_.exceptions) * rule.failures;
  while (static_cast<double>(rule.facts.count()) < tuning_.most_clauses && rule.passes > 0) {
    const ByFact failing = counts_in(contrast.failures);
    const ByFact passing = counts_in(contrast.passes);
    std::optional<std::size_t> chosen;
    double to_beat = (1 - tuning_.least_gain) * rule.passes;
    for (std::size_t fact = first_stated_fact; fact < most_facts; ++fact) {
      const auto failures = static_cast<double>(failing[fact]);
      const auto passes = static_cast<double>(passing[fact]) *
                          (failures < rule.failures ? tuning_.exception_cost : 1);
      if (failures < least_failures || passes >= to_beat) continue;
      // If the fact had no bearing on failure, this is the chance that all the failures have it.
      if (std::pow((passes + 1) / rule.passes, independent) > tuning_.chance) continue;
      to_beat = tuning_.plainer * passes;
      chosen = fact;
    }
    if (!chosen) break;
    contrast.failures &= having_[*chosen];
    contrast.passes &= having_[*chosen];
    rule = {rule.facts.set(*chosen), rows_in(contrast.failures), rows_in(contrast.passes)};
  }
  return rule;
}

// Facts are added one at a time. If no condition on the way is sure, the likeliest one is taken, or
// else a fault that fails only half of the time would get no condition. Mutants are left out, since
// they crowd round a few failures and would make any fact of those look sure.
std::optional<Facts> RuleLearner::sufficient(Contrast contrast) const {
  contrast.failures -= mutants_;
  // Squaring the rate favours a condition that is nearly sure over a wider one that is not.
  const auto promise = [](const Rule& rule) { return rule.failures * rule.rate() * rule.rate(); };
  std::optional<Rule> best;
  Rule likeliest;
  Rule rule{{}, 0, HUGE_VAL};
  for (int clauses = 0; clauses < tuning_.most_clauses; ++clauses) {
    const ByFact failing = counts_in(contrast.failures);
    const ByFact passing = counts_in(contrast.passes);

    Rule chosen;
    for (std::size_t fact = first_stated_fact; fact < most_facts; ++fact) {
      const Rule next{Facts(rule.facts).set(fact), static_cast<double>(failing[fact]),
                      static_cast<double>(passing[fact])};
      if (next.failures < tuning_.least_failures || next.passes == rule.passes) continue;
      if (promise(next) > promise(chosen)) chosen = next;
      if (next.rate() >= tuning_.sure_rate && (!best || next.failures > best->failures))
        best = next;
    }
    if (chosen.facts.none()) break;
    rule = chosen;
    if (promise(rule) > promise(likeliest)) likeliest = rule;
    const RowSet rows = meeting(rule.facts);
    contrast.failures &= rows;
    contrast.passes &= rows;
  }
  if (!best && likeliest.rate() >= tuning_.cover_rate) best = likeliest;
  return best ? std::optional(best->facts) : std::nullopt;
}

}  // namespace clipcheck::detail
