// Runs tasks on several threads, and delivers their results in the order that one thread would
// give.
#pragma once

#include <condition_variable>
#include <functional>
#include <map>
#include <mutex>

#include "formats/threads.hpp"

namespace clipcheck::detail {

template <class Result>
class InOrder {
 public:
  /// A task is told the number of the thread that runs it, counting from 0.
  using Task = std::function<Result(unsigned job)>;

  /// Gives the next task, or an empty one at the end. One thread calls it at a time.
  std::function<Task()> next;
  /// Takes each result in order, on one thread at a time. If it returns false, the work stops.
  std::function<bool(Result&&)> deliver;
  /// Optional. It says, before a result's turn has come, that no later task is needed.
  std::function<bool(const Result&)> is_last;

  /// If tasks throw, this rethrows the earliest one's exception, unless a result before it had
  /// already stopped the work.
  void run(unsigned jobs) {
    window_ = 8 * std::uint64_t{jobs};
    on_threads(jobs, [this](unsigned job) { work(job); });
    if (error_ && !closed_) std::rethrow_exception(error_);
  }

 private:
  void work(unsigned job) {
    std::unique_lock lock(mutex_);
    std::uint64_t number = 0;
    try {
      while (true) {
        // Results pile up behind a slow task. To bound the memory, only so many may be undelivered.
        has_space_.wait(lock, [&] { return stopping_ || taken_ - delivered_ < window_; });
        number = taken_;
        const Task task = stopping_ ? Task() : next();
        if (!task) break;
        ++taken_;
        lock.unlock();
        Result result = task(job);
        lock.lock();
        stopping_ |= is_last && is_last(result);
        waiting_.emplace(number, std::move(result));
        while (!closed_ && waiting_.contains(delivered_)) {
          closed_ = !deliver(std::move(waiting_.extract(delivered_).mapped()));
          ++delivered_;
        }
        stopping_ |= closed_;
        has_space_.notify_all();
      }
    } catch (...) {
      if (!lock) lock.lock();
      if (number < failed_) error_ = std::current_exception();
      failed_ = std::min(failed_, number);
    }
    stopping_ = true;
    has_space_.notify_all();
  }

  std::mutex mutex_;
  std::condition_variable has_space_;
  std::uint64_t window_ = 0, taken_ = 0, delivered_ = 0, failed_ = UINT64_MAX;
  std::map<std::uint64_t, Result> waiting_;
  bool stopping_ = false, closed_ = false;
  std::exception_ptr error_;
};

}  // namespace clipcheck::detail
