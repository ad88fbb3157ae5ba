// Shows on standard error how far a slow job has come.
#pragma once

#include <atomic>
#include <chrono>
#include <future>
#include <memory>
#include <mutex>
#include <string>

namespace clipcheck::detail {

/// On a terminal it keeps one line up to date. In a log it adds a line now and then. It has its own
/// thread, so that it also reports while a slow clipper is in the middle of a block.
class Progress {
 public:
  using Counter = std::shared_ptr<std::atomic<std::uint64_t>>;

  /// A library quotes standard error as the report, so with --caller nothing is shown.
  explicit Progress(bool is_shown);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  void set(std::string text);
  [[nodiscard]] double seconds() const;

  /// A counter that the clipper's processes increase with each answer.
  [[nodiscard]] Counter answers() const { return answers_; }

 private:
  void show(const std::future<void>& end);

  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  Counter answers_ = std::make_shared<Counter::element_type>(0);
  std::mutex mutex_;
  std::string text_ = "starting";
  std::promise<void> end_;
  std::future<void> shown_;
};

}  // namespace clipcheck::detail
