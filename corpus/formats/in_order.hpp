// Work on several threads, with the results in the order that one thread would give.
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
  /// It is told which job runs it, from 0.
  using Task = std::function<Result(unsigned job)>;

  std::function<Task()> next;  ///< an empty task at the end; called by one thread at a time
  std::function<bool(Result&&)> deliver;       ///< likewise; false drops every later result
  std::function<bool(const Result&)> is_last;  ///< optional: no task after this one is needed

  /// The earliest task's exception comes out here, unless an earlier result ended the work.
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
        // Results wait for a slow one before them, so the window is what keeps memory flat.
        room_.wait(lock, [&] { return stopping_ || taken_ - delivered_ < window_; });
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
        room_.notify_all();
      }
    } catch (...) {
      if (!lock) lock.lock();
      if (number < failed_) error_ = std::current_exception();
      failed_ = std::min(failed_, number);
    }
    stopping_ = true;
    room_.notify_all();
  }

  std::mutex mutex_;
  std::condition_variable room_;
  std::uint64_t window_ = 0, taken_ = 0, delivered_ = 0, failed_ = UINT64_MAX;
  std::map<std::uint64_t, Result> waiting_;
  bool stopping_ = false, closed_ = false;
  std::exception_ptr error_;
};

}  // namespace clipcheck::detail
