// The clipper of --caller: a function in the program that started clipcheck. The libraries in
// ci/bindings are such programs, and docs/reference/protocols.md describes the messages.
#pragma once

#include <atomic>
#include <condition_variable>
#include <mutex>

#include "clippers/spec.hpp"
#include "system/host.hpp"

namespace clipcheck::detail {

/// The one pair of pipes to the caller, which all jobs share.
class Caller {
 public:
  enum class Outcome { answered, threw, timed_out, not_an_answer };
  struct Reply {
    Outcome outcome;
    std::string bytes;
  };

  /// Takes over standard input and output, and reads the caller's first line. What clipcheck prints
  /// from now on goes to standard error. Throws InputError.
  Caller();

  /// Profile keys and options, as one JSON object.
  [[nodiscard]] const std::string& settings() const { return settings_; }
  [[nodiscard]] int protocol() const { return protocol_; }

  /// Whether one call of the user's function answers many cases.
  [[nodiscard]] bool calls_in_batches() const { return calls_in_batches_; }

  /// Code in the caller's language that runs these cases again.
  [[nodiscard]] std::string replay_of(std::string_view cases) const;

  /// Any thread may call this. A caller that cannot stop an endless loop may give up after one, and
  /// then this returns nothing. If the caller goes for any other reason, it throws NotStarted.
  std::optional<Reply> ask(std::string_view cases, Seconds timeout);

 private:
  [[nodiscard]] std::string first_line() const;
  [[nodiscard]] bool fill(std::span<char> bytes) const;
  [[nodiscard]] std::optional<Reply> next_reply() const;

  HostPipes pipes_;
  std::string settings_;
  int protocol_ = 0;
  bool calls_in_batches_ = false;
  std::array<std::string, 2> around_replay_;

  // A job sends its cases while the caller is still at work on another job's, so that the caller is
  // never idle. Replies come in the order of the messages, and each job waits for its turn to read.
  std::mutex writing_, reading_;
  std::condition_variable turn_passed_;
  std::uint64_t sent_ = 0, received_ = 0;
  std::atomic<bool> has_gone_ = false;
  bool was_stuck_ = false;  // the last reply was that a call ran out of time
};

/// `spec.option` holds the profile keys of the caller's settings, as JSON.
std::unique_ptr<ClipperUnderTest> start_caller(const ClipperSpec& spec);

}  // namespace clipcheck::detail
