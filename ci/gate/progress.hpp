// Shows on standard error how far a slow job has come.
#pragma once

#include <atomic>
#include <chrono>
#include <future>
#include <memory>
#include <mutex>
#include <string>

namespace clipcheck::detail {

/// On a terminal it keeps one line up to date. In a log it adds a line now and then. It has a
/// thread of its own, so that it also speaks while a slow clipper has yet to finish a block.
class Progress {
 public:
  using Counter = std::shared_ptr<std::atomic<std::uint64_t>>;

  explicit Progress(std::string text);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  void set(std::string text);
  [[nodiscard]] double seconds() const;

  /// For the clipper's processes to count their answers in.
  [[nodiscard]] Counter answers() const { return answers_; }

 private:
  void show(const std::future<void>& end);

  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  Counter answers_ = std::make_shared<Counter::element_type>(0);
  std::mutex mutex_;
  std::string text_;
  std::promise<void> end_;
  std::future<void> shown_;
};

}  // namespace clipcheck::detail
