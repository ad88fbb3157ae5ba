// The one way in which clipcheck starts a program. It is spoken to over pipes, without ever
// blocking past a deadline. The program and all its descendants end when the Process is destroyed,
// or when clipcheck itself dies.
#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <string>
#include <utility>
#include <vector>

namespace clipcheck::detail {

using Clock = std::chrono::steady_clock;

struct Ending {
  enum class Cause : std::int32_t { released, exited, signalled, memory };
  Cause cause = Cause::released;
  std::int32_t code = 0;  ///< the exit status, the signal or the exception
};

/// Describes how a program ended, such as "it exited with status 1".
std::string sentence_for(const Ending& ending);

/// Whether the memory limit works, and a descendant that leaves its process group is still ended.
/// POSIX alone allows neither.
bool can_watch_processes();

/// What another program has written, and the reader has not yet consumed.
class Inbox {
 public:
  explicit Inbox(std::string bytes = {}) : received_(std::move(bytes)) {}

  [[nodiscard]] std::string_view output() const {
    return std::string_view(received_).substr(consumed_);
  }
  void consume(std::size_t bytes) { consumed_ += bytes; }

 protected:
  std::string received_;
  std::size_t consumed_ = 0;
};

class Process : public Inbox {
 public:
  enum class Event { output, ended, deadline };
  static constexpr std::size_t log_bytes = 4096;
  static constexpr std::size_t unlimited_memory = SIZE_MAX;
  /// Longer than any run, and yet safe to add to a time.
  static constexpr std::chrono::hours unlimited_time{24 * 365};

  /// The first word is the path of a program. On POSIX the current program is run again as the
  /// supervisor, so its main() must call begin_program(). Throws std::runtime_error.
  Process(const std::vector<std::string>& command, std::size_t memory_mib);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  /// Writes to the program's standard input, and queues what it has no buffer for yet.
  void send(std::string_view text);
  void close_input();

  /// Feeds the program until it has written more output, closed its output, or the time is up.
  Event wait(Clock::time_point deadline);

  /// Gives the program this long to end by itself, and then ends it.
  Ending finish(Clock::duration grace);

  /// Collects all of the program's output, and ends the program if it outlasts the time limit.
  Ending run_to_end(Clock::duration limit) {
    const Clock::time_point deadline = Clock::now() + limit;
    while (wait(deadline) == Event::output) {
    }
    return finish(deadline - Clock::now());
  }

  /// Returns the last `log_bytes` of what it has written to standard error since the last call.
  [[nodiscard]] std::string take_log();

 private:
  struct Native;
  std::unique_ptr<Native> native_;
};

}  // namespace clipcheck::detail
