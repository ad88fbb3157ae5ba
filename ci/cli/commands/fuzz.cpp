// The command fuzz. It searches for failing cases for a set time, and saves its pool of cases and
// its findings as it goes.
#include <cmath>

#include "cli/commands/commands.hpp"
#include "clippers/start.hpp"
#include "formats/case_reader.hpp"
#include "formats/threads.hpp"
#include "gate/progress.hpp"
#include "gate/verification.hpp"
#include "model/admission.hpp"
#include "run/search.hpp"

namespace clipcheck::detail {
namespace {

constexpr double default_seconds = 10;
constexpr double seconds_a_block = 0.1;

// Once a case has failed, the search ends at this share of the time. The rest is for shrinking and
// explaining.
constexpr double share_for_search = 0.8;

// A search has no fixed cases for a baseline to record, so its log needs only one failure of each
// kind.
constexpr std::size_t search_log_limit = 0;

class Campaign {
 public:
  Campaign(const RunRequest& request, ClipperUnderTest& clipper, const ClipperSpec& spec,
           Deadline deadline, Progress& progress, const ClipperBaseline* before)
      : request_(request),
        clipper_(clipper),
        spec_(spec),
        deadline_(deadline),
        progress_(progress),
        known_(before != nullptr ? before->known : KnownHarms()) {
    total_.log.limit = search_log_limit;
    load(request.to.failures, Block::Kind::saved);
    if (!request.pool.empty()) load(pool_file(), Block::Kind::generated);
    if (!request.corpus.empty()) load(request.corpus, Block::Kind::generated, true);
    // The seed depends on how many cases were loaded, so that a resumed search tries new cases.
    pool_.emplace(clipper.profile(), request.seed + (loaded_ << 32));
  }

  Tally run_jobs() {
    on_threads(request_.jobs, [this](unsigned job) { work(job == 0); });
    if (error_ && total_.failed == 0) std::rethrow_exception(error_);
    save_pool();
    total_.stopped = false;
    total_.out_of_time |= is_time_up();
    return std::move(total_);
  }

  [[nodiscard]] Pool::Status status() const { return pool_->status(); }
  [[nodiscard]] double seconds() const { return progress_.seconds(); }

 private:
  [[nodiscard]] std::string pool_file() const { return request_.pool + "/pool.jsonl"; }

  void load(const std::string& file, Block::Kind kind, bool required = false) {
    if (!required && !std::filesystem::exists(file)) return;
    CaseReader reader{
        TextReader(file, required ? request_.hints : FileHints{}, request_.clipper.warnings),
        Members::apart};
    for (; std::optional<Record> record = reader.next(); ++loaded_) {
      if (admit(record->nearest, clipper_.profile()) != Admission::admitted) continue;
      if (starts_.empty() || starts_.back().kind != kind || starts_.back().cases.size() == 32)
        starts_.push_back({.first_index = thorough_cases + loaded_, .kind = kind});
      starts_.back().cases.push_back(std::move(record->nearest));
      starts_.back().origins.emplace_back(kind == Block::Kind::saved ? "saved" : "search");
    }
    total_.cut_off += reader.shortfall();
  }

  [[nodiscard]] bool is_time_up() const {
    return (total_.failed > 0 ? early_deadline_ : deadline_).has_passed();
  }

  [[nodiscard]] bool has_found_news() const {
    return std::ranges::any_of(total_.log.outcomes, [&](const LoggedOutcome& outcome) {
      return outcome.failed() && gates(outcome.harm, spec_.demands.level) &&
             !is_listed(outcome.property, outcome.harm, known_);
    });
  }

  std::optional<Block> next_block(std::size_t size) {
    std::unique_lock lock(mutex_);
    const std::uint64_t left = request_.cases.value_or(UINT64_MAX) - proposed_;
    if (error_ || is_time_up() || left == 0 || (request_.first && has_found_news()))
      return std::nullopt;
    if (started_ < starts_.size()) return std::move(starts_[started_++]);
    size = std::min<std::uint64_t>(size, left);
    proposed_ += size;
    lock.unlock();
    return pool_->propose(size);
  }

  void work(bool first) try {
    const std::unique_ptr<ClipperUnderTest> own = first ? nullptr : start(spec_);
    Examiner examiner(first ? clipper_ : *own);
    examiner.stop_at(deadline_);
    // Blocks grow only while they are quick, so that a slow clipper does not overrun the time limit
    // by much. Without a time limit they always grow, which makes a run with one job repeatable.
    std::size_t size = 1;
    while (std::optional<Block> block = next_block(size)) {
      const double before = seconds();
      Tally tally = pool_->try_block(examiner, std::move(*block));
      size = std::clamp<std::size_t>(
          std::isinf(deadline_.left().count()) || seconds() - before < seconds_a_block ? 2 * size
                                                                                       : size / 2,
          1, block_size);
      take(std::move(tally));
    }
  } catch (...) {
    const std::scoped_lock lock(mutex_);
    if (!error_) error_ = std::current_exception();
  }

  void take(Tally&& tally) {
    const std::scoped_lock lock(mutex_);
    // With a pool, each new kind of failure is saved at once, in case the run is killed before it
    // is shrunk.
    for (const IndexedFailure& failure : tally.indexed_failures) {
      if (!request_.pool.empty() && kinds_.emplace(failure.property, failure.symptom.harm).second)
        save_cases(request_.to.failures, {{failure.first.input}});
    }
    total_.add(std::move(tally));
    if (seconds() >= save_at_) save_pool();
    progress_.set(
        fmt::format("{} cases, {} distinct behaviours, worst error {:.3g} ulps, {} failures",
                    total_.cases, status().signatures, total_.units, total_.failed));
  }

  void save_pool() {
    if (request_.pool.empty()) return;
    const double before = seconds();
    std::vector<SavedCase> fresh;
    for (const Case& input : pool_->cases_from(saved_)) fresh.push_back({input});
    if (!fresh.empty()) save_cases(pool_file(), fresh);
    saved_ += fresh.size();
    // Saving rewrites the file, so wait long enough that it takes at most a twentieth of the time.
    save_at_ = seconds() + std::max(0.5, 20 * (seconds() - before));
  }

  const RunRequest& request_;
  ClipperUnderTest& clipper_;
  const ClipperSpec& spec_;
  Deadline deadline_, early_deadline_ = deadline_.share(share_for_search);
  Progress& progress_;
  KnownHarms known_;
  std::optional<Pool> pool_;
  std::vector<Block> starts_;
  std::mutex mutex_;
  std::uint64_t loaded_ = 0, proposed_ = 0;
  std::size_t started_ = 0, saved_ = 0;
  double save_at_ = 0.25;
  Tally total_;
  std::set<std::pair<const Property*, Harm>> kinds_;
  std::exception_ptr error_;
};

ClipperReport searched(const RunRequest& request, const Verification& verification,
                       ClipperSpec spec, Deadline deadline, SearchSummary& summary) {
  const RunPlan& plan = verification.plans().back();
  Progress progress(!request.to.for_caller);
  spec.demands = plan.demands;
  spec.answers = progress.answers();
  const std::unique_ptr<ClipperUnderTest> clipper = start(spec);
  const Profile& profile = clipper->profile();
  std::optional<Campaign> campaign(std::in_place, request, *clipper, spec, deadline, progress,
                                   verification.entry_for(profile));
  const Tally tally = campaign->run_jobs();
  summary = {summary.seconds + campaign->seconds(),
             summary.signatures + campaign->status().signatures,
             summary.pool + campaign->status().cases};
  campaign.reset();
  progress.set(fmt::format("studying {} failures", tally.failed));
  const Diagnosis findings =
      findings_of(clipper.get(), spec, profile, tally, {tally, request.seed, 0, true}, deadline);
  const Replay replay = replay_of(request.program, spec);
  ClipperReport report = report_of(profile, plan, tally, findings, replay);
  verification.finish(report, {clipper.get(), tally.indexed_failures,
                               generated_cases(profile, plan), replay, deadline});
  report.seconds = progress.seconds();
  return report;
}

}  // namespace

int fuzz(const RunRequest& request) {
  if (request.exhaustive) return verify(request);
  if (request.shard)
    throw InputError("fuzz cannot be split into shards; give each machine its own --seed instead");
  const Deadline deadline(
      Seconds(request.seconds.value_or(request.cases ? HUGE_VAL : default_seconds)));
  RunRequest settled = request;
  settled.searches = true;
  if (!request.pool.empty()) {
    std::error_code error;
    std::filesystem::create_directories(request.pool, error);
    if (error) throw InputError("{}: cannot make the folder: {}", request.pool, error.message());
    if (request.to.failures.empty()) settled.to.failures = request.pool + "/findings.jsonl";
  }
  Publisher publisher(settled.to);
  const Verification verification(settled, publisher.baseline());
  SearchSummary summary;
  Report report = verification.run_all(deadline, [&](const ClipperSpec& spec, Deadline share) {
    return searched(settled, verification, spec, share, summary);
  });
  report.search = summary;
  const Verdict verdict = publisher.publish(report);
  if (verdict.status != Status::fail) return exit_status(verdict);
  const std::string file =
      settled.to.failures.empty() ? "clipcheck-findings.jsonl" : settled.to.failures;
  try {
    save_cases(file, failing_cases(report, verdict));
    fmt::print(stderr, "The findings are in {}, for `verify --corpus`.\n", file);
  } catch (const InputError& error) {
    fmt::print(stderr, "clipcheck: the findings were not saved: {}\n", error.what());
  }
  return exit_status(verdict);
}

}  // namespace clipcheck::detail
