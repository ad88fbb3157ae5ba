// Joins the reports of shards. They are consecutive parts of a run, and are added in that order.
#include <stdexcept>

#include "verdict/report.hpp"

namespace clipcheck::detail {
namespace {

// Ranks the shards' examples of one fault. The lowest is the one that a single run would have
// shown.
auto rank_as_example(const Finding& finding) {
  const bool is_finding = !finding.key.empty();
  const bool shows_nothing =
      is_finding && finding.reproducer && !(finding.reproducer->first.pixels >= 1.0);
  return std::tuple(shows_nothing, finding.origin == "search", finding.complexity, finding.index);
}

// Whichever example is kept, a finding has the largest error that any shard measured for it.
void keep_the_worst_in_both(Finding& earlier, Finding& later) {
  const bool later_is_worse = later.most_pixels > earlier.most_pixels;
  const Finding& worse = later_is_worse ? later : earlier;
  Finding& milder = later_is_worse ? earlier : later;
  if (worse.most_pixels > milder.most_pixels) {
    milder.most_pixels = worse.most_pixels;
    milder.most_harmful = worse.most_harmful ? worse.most_harmful : worse.reproducer;
  }
  const auto size = [](const Finding& f) {
    return f.your_case ? f.your_case->first.pixels.value_or(0) : -1;
  };
  if (size(later) > size(earlier)) earlier.your_case = later.your_case;
  later.your_case = earlier.your_case;
}

void add_findings(std::vector<Finding>& total, std::vector<Finding>& more) {
  const auto identity = [](const Finding& f) { return std::tie(f.property, f.key); };
  const auto clause = [](const Finding& f) { return f.condition ? f.condition->words : ""; };
  for (Finding& finding : more) {
    const auto same = std::ranges::find(total, identity(finding), identity);
    if (same == total.end()) {
      total.push_back(std::move(finding));
      continue;
    }
    keep_the_worst_in_both(*same, finding);
    if (rank_as_example(finding) < rank_as_example(*same)) std::swap(*same, finding);
    same->add(finding);
    same->times += finding.times;
    same->counted_under.merge(finding.counted_under);
    // A condition holds only if no shard has seen the fault without it.
    if (clause(*same) != clause(finding)) same->condition.reset();
  }
}

void add_clipper(ClipperReport& total, ClipperReport&& more) {
  // A single run would have stopped in the earlier shard, so the later ones do not count.
  if (total.totals.stopped) return;
  total.totals.add(std::move(more.totals));
  add_findings(total.findings, more.findings);
  add_findings(total.broken, more.broken);
  add_findings(total.warnings, more.warnings);
  std::ranges::move(more.regressions, std::back_inserter(total.regressions));
  if (more.hints.size() > total.hints.size()) total.hints = std::move(more.hints);
  if (total.totals.stopped) total.hints.clear();
}

std::string difference_between(const Report& a, const Report& b) {
  const std::string_view option = first_difference(a.plan, b.plan);
  if (!option.empty()) return (option == "cases" ? "shard " : "") + std::string(option);
  if (a.version != b.version) return "version";
  if (a.shard->count != b.shard->count) return "shard count";
  if (a.shard->digest != b.shard->digest) return "the cases of their corpus";
  if (a.shard->option != b.shard->option) return "shard option";
  const auto is_same_run = [](const ClipperReport& x, const ClipperReport& y) {
    return x.profile == y.profile && first_difference(x.plan, y.plan).empty();
  };
  return std::ranges::equal(a.clippers, b.clippers, is_same_run) ? "" : "subjects";
}

}  // namespace

Report merged(std::vector<std::pair<std::string, Report>> shards) {
  std::map<std::uint64_t, std::pair<std::string, Report>*> by_index;
  for (auto& shard : shards) {
    auto& [name, report] = shard;
    if (!report.shard) report.shard.emplace();
    const std::string difference = difference_between(shards.front().second, report);
    if (!difference.empty())
      throw std::invalid_argument(shards.front().first + " and " + name +
                                  " are not shards of one run: they differ in " + difference);
    const std::uint64_t index = report.shard->index;
    if (index == 0 || index > report.shard->count)
      throw std::invalid_argument(name + ": its shard number is out of range");
    if (const auto [other, is_new] = by_index.emplace(index, &shard); !is_new)
      throw std::invalid_argument("shard " + std::to_string(index) +
                                  " is repeated: " + other->second->first + " and " + name);
  }
  const std::uint64_t count = shards.at(0).second.shard->count;
  Report total;
  for (std::uint64_t index = 1; index <= count; ++index) {
    if (!by_index.contains(index))
      throw std::invalid_argument("shard " + std::to_string(index) + " of " +
                                  std::to_string(count) + " is missing");
    Report& part = by_index[index]->second;
    for (std::size_t i = 0; i < total.clippers.size(); ++i)
      add_clipper(total.clippers[i], std::move(part.clippers[i]));
    if (index == 1) total = std::move(part);
  }
  total.shard.reset();
  for (ClipperReport& clipper : total.clippers) conclude(clipper);
  return total;
}

}  // namespace clipcheck::detail
