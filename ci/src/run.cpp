#include "run.hpp"

#include <mutex>
#include <thread>
#include <utility>

#include "clipcheck/properties/detail/shrink.hpp"

namespace clipcheck::detail {
namespace {

// For all of a run's failures together.
constexpr Seconds time_to_shrink{15};

class Run {
 public:
  Run(const SubjectSpec& spec, const BlockSource& source, const RunOptions& options)
      : spec_(spec), source_(source), options_(options) {}

  void work(Subject* subject) {
    std::unique_ptr<Subject> own;
    try {
      while (true) {
        const auto [number, make_block] = take();
        if (!make_block) return;
        if (subject == nullptr) subject = (own = start(spec_)).get();
        deliver(number, examine(*subject, make_block()));
      }
    } catch (...) {
      const std::scoped_lock lock(mutex_);
      if (!error_) error_ = std::current_exception();
      stopping_ = true;
    }
  }

  Tally result() && {
    if (error_ && !total_.stopped) std::rethrow_exception(error_);
    return std::move(total_);
  }

 private:
  std::pair<std::uint64_t, std::function<Block()>> take() {
    const std::scoped_lock lock(mutex_);
    if (stopping_) return {};
    stopping_ = true;  // stays so if the source throws
    std::function<Block()> make_block = source_();
    stopping_ = !make_block;
    return {taken_++, std::move(make_block)};
  }

  // Blocks are added in order, so that the report does not depend on the number of jobs.
  void deliver(std::uint64_t number, Tally tally) {
    const std::scoped_lock lock(mutex_);
    stopping_ |= tally.stopped;
    waiting_.emplace(number, std::move(tally));
    while (!total_.stopped && waiting_.contains(added_)) {
      total_.add(std::move(waiting_.extract(added_++).mapped()));
    }
    if (options_.progress) options_.progress(total_);
  }

  const SubjectSpec& spec_;
  const BlockSource& source_;
  const RunOptions& options_;
  std::mutex mutex_;
  std::uint64_t taken_ = 0;
  std::uint64_t added_ = 0;
  std::map<std::uint64_t, Tally> waiting_;
  Tally total_;
  bool stopping_ = false;
  std::exception_ptr error_;
};

}  // namespace

BlockSource generated_blocks(const Profile& profile, std::uint64_t seed, std::uint64_t cases) {
  return [profile, seed, cases, next = std::uint64_t{0}]() mutable -> std::function<Block()> {
    if (next == cases) return {};
    const std::size_t size = std::min<std::uint64_t>(block_size, cases - next);
    return [&profile, seed, size, first = std::exchange(next, next + size)] {
      return generate_block(profile, seed, first, size);
    };
  };
}

Tally run(Subject& subject, const SubjectSpec& spec, const BlockSource& source,
          const RunOptions& options) {
  Run shared(spec, source, options);
  {
    std::vector<std::jthread> others;
    for (unsigned job = 1; job < options.jobs; ++job)
      others.emplace_back([&] { shared.work(nullptr); });
    shared.work(&subject);
  }
  return std::move(shared).result();
}

std::vector<Shrunk> shrink_failures(Subject& subject, const Tally& tally) {
  using Clock = std::chrono::steady_clock;
  const Clock::time_point start = Clock::now();
  std::vector<Shrunk> shrunk;
  for (const auto& [property, failure] : tally.failures) {
    Shrunk& entry = shrunk.emplace_back(Shrunk{failure, failure.finding});
    const Seconds left = time_to_shrink - (Clock::now() - start);
    try {
      entry.smallest = shrink(subject, failure.finding, left / 2);
    } catch (const InputError&) {
      // The subject will not run again, so the finding stands as it was found.
    }
  }
  return shrunk;
}

}  // namespace clipcheck::detail
