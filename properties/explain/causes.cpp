#include "explain/causes.hpp"

#include <algorithm>
#include <map>

#include "explain/conditions.hpp"

namespace clipcheck::detail {
namespace {

// This bounds the time that a very irregular fault takes.
constexpr std::size_t most_parts = 8;

std::vector<std::size_t> places_in(const RowSet& rows) {
  std::vector<std::size_t> places;
  for (std::size_t i = rows.find_first(); i != RowSet::npos; i = rows.find_next(i))
    places.push_back(i);
  return places;
}

// Failures that are taken for one fault. All of them are harmful, or none is.
struct Cluster {
  RowSet rows;
  Harm harm = Harm::invisible;
  Sign sign{};        // the commonest
  double weight = 0;  // how many independent failures it is worth
  Rule rule{};
  RowSet attached{};  // further failures, which have no say in its condition

  [[nodiscard]] bool has_no_answers() const { return sign.spoils == Spoils::call; }
};

class Sorter {
 public:
  Sorter(const CaseTable& table, const Tuning& tuning)
      : table_(table),
        tuning_(tuning),
        learner_(table, tuning),
        passes_(learner_.meeting({})),
        harmful_(passes_.size()) {
    for (std::size_t row = 0; row < table.failures.size(); ++row) {
      passes_.reset(row);
      harmful_[row] = table.failures[row].is_harmful();
      by_sign_.try_emplace(table.failures[row].sign, passes_.size()).first->second.set(row);
    }
  }

  [[nodiscard]] std::vector<Cause> causes() const {
    std::vector<Cluster> clusters = with_harmless_failures(clusters_of(harmful_));
    std::ranges::stable_sort(clusters, std::greater(), &Cluster::weight);
    std::vector<Cause> all(clusters.size());
    std::ranges::transform(clusters, all.begin(), [&](const Cluster& g) { return cause_of(g); });
    std::ranges::stable_sort(all, std::greater(), &Cause::harm);
    return all;
  }

 private:
  [[nodiscard]] bool nearly_all_meet(const RowSet& rows, const Facts& condition) const {
    return rows_in(rows - learner_.meeting(condition)) <= tuning_.exceptions * rows_in(rows);
  }

  [[nodiscard]] bool is_sure(const Cluster& cluster) const {
    return cluster.rule.rate() >= tuning_.sure_rate;
  }

  [[nodiscard]] bool tells(const Facts& condition) const {
    return rows_in(passes_ - learner_.meeting(condition)) >
           tuning_.least_ruled_out * rows_in(passes_);
  }

  // The cases on which these failures could have shown, and did not.
  [[nodiscard]] Contrast contrast_for(const RowSet& failures) const {
    RowSet passes = passes_;
    const bool of_the_outline = std::ranges::all_of(by_sign_, [&](const auto& entry) {
      return entry.first.spoils == Spoils::outline || !entry.second.intersects(failures);
    });
    // An answer that is wrong only in its values has the right outline.
    for (const auto& [sign, rows] : by_sign_) {
      if (of_the_outline && sign.spoils == Spoils::values) passes |= rows;
    }
    // A clipper that drops a triangle passes wherever there was nothing to draw.
    for (const std::size_t fact : {ordinary_fact, showing_fact}) {
      if (nearly_all_meet(failures, Facts().set(fact)))
        passes &= learner_.meeting(Facts().set(fact));
    }
    return {failures, passes};
  }

  [[nodiscard]] Cluster cluster_of(const RowSet& rows) const {
    Cluster cluster{.rows = rows,
                    .weight = learner_.weight_of(rows),
                    .rule = learner_.necessary(contrast_for(rows)),
                    .attached = RowSet(rows.size())};
    for (const std::size_t row : places_in(rows))
      cluster.harm = std::max(cluster.harm, table_.failures[row].harm);
    const auto share = [&](const auto& entry) { return learner_.weight_of(entry.second & rows); };
    cluster.sign = std::ranges::max_element(by_sign_, {}, share)->first;
    return cluster;
  }

  [[nodiscard]] std::vector<Cluster> clusters_of(const RowSet& failures) const {
    std::vector<Cluster> clusters;
    for (const auto& [sign, rows] : by_sign_)
      std::ranges::move(joined(covered(rows & failures)), std::back_inserter(clusters));
    return joined(std::move(clusters));
  }

  // Step 1. It is not worth a second finding to tell two harmless faults apart.
  [[nodiscard]] std::vector<Cluster> covered(const RowSet& failures) const {
    std::vector<Cluster> parts;
    Contrast left = contrast_for(failures);
    while (left.failures.intersects(harmful_) && passes_.any() && parts.size() < most_parts) {
      const std::optional<Facts> sure = learner_.sufficient(left);
      if (!sure) break;
      left.failures -= parts.emplace_back(cluster_of(left.failures & learner_.meeting(*sure))).rows;
    }
    if (left.failures.any()) parts.push_back(cluster_of(left.failures));
    return parts;
  }

  // A crash is not the same fault as a wrong answer. And with no passes, nothing shows that
  // failures which look different have one cause.
  [[nodiscard]] bool may_join(const Cluster& a, const Cluster& b) const {
    return a.sign == b.sign || (passes_.any() && !a.has_no_answers() && !b.has_no_answers());
  }

  // A stray cluster is a few failures that no condition describes. It is attached to the larger
  // cluster and not joined with it. Joining would widen the larger one's condition until every
  // other cluster fitted it too.
  [[nodiscard]] bool is_stray_beside(const Cluster& larger, const Cluster& cluster,
                                     double total) const {
    return cluster.rule.rate() < tuning_.vague_rate &&
           cluster.weight < tuning_.stray_share * total &&
           cluster.harm <= std::max(larger.harm, Harm::extreme) && may_join(larger, cluster);
  }

  // Whether a cluster has another sign than a larger one, and nearly every case under its condition
  // fails with that sign. It is then a fault of its own.
  [[nodiscard]] bool stands_out_from(const Cluster& larger, const Cluster& cluster) const {
    if (cluster.harm < Harm::visible || cluster.rule.facts.none() || cluster.sign == larger.sign)
      return false;
    // The larger cluster's failures count against this one only if it lies mostly within the larger
    // one's condition. Where they merely overlap, one fault may be hiding the other.
    const bool is_within =
        2 * (cluster.rows & learner_.meeting(larger.rule.facts)).count() >= cluster.rows.count();
    const double unlike =
        is_within ? rows_in(larger.rows & learner_.meeting(cluster.rule.facts)) : 0;
    const Rule& rule = cluster.rule;
    return rule.failures >= tuning_.own_rate * (rule.failures + rule.passes + unlike);
  }

  [[nodiscard]] bool are_one_fault(const Cluster& larger, const Cluster& cluster) const {
    if (!may_join(larger, cluster) || stands_out_from(larger, cluster)) return false;
    if (nearly_all_meet(cluster.rows, larger.rule.facts)) return true;
    const Contrast both = contrast_for(larger.rows | cluster.rows);
    const RowSet either =
        learner_.meeting(larger.rule.facts) | learner_.meeting(cluster.rule.facts);
    const Rule apart{{}, rows_in(both.failures), rows_in(both.passes & either)};
    const Rule joint = learner_.necessary(both);
    const bool are_sure = is_sure(larger) && is_sure(cluster);
    return joint.rate() >= (are_sure ? tuning_.sure_join_rate : tuning_.join_rate) * apart.rate();
  }

  // Step 2.
  [[nodiscard]] std::vector<Cluster> joined(std::vector<Cluster> parts) const {
    std::ranges::stable_sort(parts, std::greater(), &Cluster::weight);
    double total = 0;
    for (const Cluster& part : parts) total += part.weight;
    std::vector<Cluster> clusters;
    for (Cluster& part : parts) {
      if (!clusters.empty() && is_stray_beside(clusters.front(), part, total)) {
        clusters.front().attached |= part.rows | part.attached;
        continue;
      }
      clusters.push_back(std::move(part));
      while (join_a_pair(clusters)) {
      }
    }
    return clusters;
  }

  bool join_a_pair(std::vector<Cluster>& clusters) const {
    for (auto later = clusters.begin(); later != clusters.end(); ++later) {
      const auto earlier = std::find_if(clusters.begin(), later,
                                        [&](const Cluster& g) { return are_one_fault(g, *later); });
      if (earlier == later) continue;
      const RowSet attached = earlier->attached | later->attached;
      *earlier = cluster_of(earlier->rows | later->rows);
      earlier->attached = attached;
      clusters.erase(later);
      return true;
    }
    return false;
  }

  // Step 3. A fault with a sure condition is known not to act outside that condition. Any other
  // fault, such as a lack of precision, may cause harmless failures anywhere.
  [[nodiscard]] std::vector<Cluster> with_harmless_failures(std::vector<Cluster> clusters) const {
    std::ranges::stable_sort(clusters, std::greater(),
                             [](const Cluster& g) { return g.rule.rate(); });
    RowSet harmless = ~(passes_ | harmful_);
    for (Cluster& cluster : clusters) {
      if (cluster.has_no_answers() || passes_.none()) continue;
      const RowSet taken = harmless & learner_.meeting(cluster.rule.facts);
      cluster.attached |= taken;
      harmless -= taken;
    }
    std::vector<Cluster> others;
    for (Cluster& mild : clusters_of(harmless)) {
      const auto owner = std::ranges::find_if(clusters, [&](const Cluster& cluster) {
        const bool is_unsure = passes_.none() || !is_sure(cluster);
        return may_join(cluster, mild) &&
               (is_unsure || is_stray_beside(cluster, mild, cluster.weight));
      });
      if (owner == clusters.end()) {
        others.push_back(std::move(mild));
      } else {
        owner->attached |= mild.rows | mild.attached;
      }
    }
    std::ranges::move(others, std::back_inserter(clusters));
    return clusters;
  }

  // Step 4.
  [[nodiscard]] std::optional<Split> split_for(const Cluster& cluster) const {
    RowSet failures = cluster.rows | cluster.attached;
    if (cluster.harm >= Harm::visible) failures &= harmful_;
    const auto split_by = [&](const Facts& facts) {
      const RowSet such = learner_.meeting(facts);
      return Split{facts, (failures & such).count(), (passes_ & such).count(),
                   (failures - such).count(), (passes_ - such).count()};
    };
    if (tells(cluster.rule.facts)) return split_by(cluster.rule.facts);
    if (passes_.any() && learner_.weight_of(failures) > rows_in(passes_)) return split_by({});
    return std::nullopt;
  }

  [[nodiscard]] Cause cause_of(const Cluster& cluster) const {
    Cause cause{.rows = places_in(cluster.rows | cluster.attached),
                .condition = cluster.rule.facts,
                .stated = split_for(cluster)};
    cause.worst = *std::ranges::max_element(
        cause.rows, {}, [&](std::size_t row) { return table_.failures[row].size(); });
    cause.harm = table_.failures[cause.worst].harm;
    std::map<std::size_t, double> broken;
    for (const std::size_t row : cause.rows) {
      const FailureRow& failure = table_.failures[row];
      cause.signs.insert(failure.sign);
      if (failure.harm == cause.harm)
        broken[failure.property] += failure.mutant ? tuning_.mutant_weight : 1;
    }
    cause.property =
        std::ranges::max_element(broken, {}, [](const auto& entry) { return entry.second; })->first;
    return cause;
  }

  const CaseTable& table_;
  const Tuning& tuning_;
  RuleLearner learner_;
  RowSet passes_, harmful_;
  std::map<Sign, RowSet> by_sign_;
};

}  // namespace

std::vector<Cause> causes_in(const CaseTable& table, const Tuning& tuning) {
  return Sorter(table, tuning).causes();
}

std::optional<std::size_t> cause_for(const FailureRow& failure, std::span<const Cause> causes) {
  const auto found = std::ranges::find_if(causes, [&](const Cause& cause) {
    return cause.harm >= failure.harm && cause.signs.contains(failure.sign) &&
           meets(failure.facts, cause.condition);
  });
  if (found == causes.end()) return std::nullopt;
  return found - causes.begin();
}

}  // namespace clipcheck::detail
