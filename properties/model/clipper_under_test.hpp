// The interface through which a run talks to any clipper, and the answers that it gets.
#pragma once

#include <algorithm>
#include <chrono>
#include <cmath>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "clipcheck/properties/profile.hpp"

namespace clipcheck::detail {

using Seconds = std::chrono::duration<double>;

class Deadline {
 public:
  explicit Deadline(Seconds time = Seconds(HUGE_VAL)) : time_(time) {}

  [[nodiscard]] Seconds left() const { return time_ - (std::chrono::steady_clock::now() - start_); }
  [[nodiscard]] bool has_passed() const { return left() <= Seconds(0); }

  /// An earlier deadline, which comes when this share of the remaining time has passed.
  [[nodiscard]] Deadline share(double part) const { return Deadline(left() * part); }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  Seconds time_;
};

/// What happened in place of an answer.
struct Incident {
  enum class Kind { crash, hang, overrun, memory, protocol };
  Kind kind = Kind::crash;
  std::string message;
  std::string log{};    ///< the last lines of the clipper's standard error
  bool caught = false;  ///< the clipper reported it itself, and can go on
  bool alone = true;    ///< the case causes it even with no cases before it
};

/// Whether an incident is too slow to reproduce many times.
constexpr bool is_costly(Incident::Kind kind) {
  return kind == Incident::Kind::hang || kind == Incident::Kind::memory;
}

struct Answer {
  std::vector<Vertex> vertices{};
  std::optional<Incident> incident{};
  /// The place in `vertices` where each part after the first begins. No part is empty.
  std::vector<std::size_t> starts{};
  bool skipped = false;  ///< the clipper does not take this input
};

/// Whether two answers have the same numbers, with NaN the same as NaN.
inline bool are_identical(const Answer& a, const Answer& b) {
  const auto same = [](double x, double y) { return x == y || (std::isnan(x) && std::isnan(y)); };
  if (a.starts != b.starts || a.skipped != b.skipped) return false;
  return std::ranges::equal(a.vertices, b.vertices, [&](const Vertex& p, const Vertex& q) {
    return std::ranges::equal(p.position, q.position, same) &&
           std::ranges::equal(p.attributes, q.attributes, same);
  });
}

/// A case and what the clipper made of it.
struct Exchange {
  Case input;
  Answer answer;
};

/// Thrown when the time limit of a run has passed.
struct OutOfTime : std::runtime_error {
  OutOfTime() : std::runtime_error("the time limit has passed") {}

  std::vector<Answer> answers;  ///< the answers that the interrupted call had already got
  /// The clipper stopped answering, and there was no time to find the case that caused it.
  bool stuck = false;
};

class ClipperUnderTest {
 public:
  ClipperUnderTest() = default;
  ClipperUnderTest(const ClipperUnderTest&) = delete;
  ClipperUnderTest& operator=(const ClipperUnderTest&) = delete;
  virtual ~ClipperUnderTest() = default;

  [[nodiscard]] virtual const Profile& profile() const = 0;

  /// Answers the cases in order. An incident is the last answer; the clipper can be asked again.
  virtual std::vector<Answer> clip(std::span<const Case> cases) = 0;

  /// Announces a case of the next call of `clip`, in order. A clipper in another process can then
  /// start on it while we work.
  virtual void foresee(const Case& /*input*/) {}

  /// Cancels the cases that were announced and never passed to `clip`.
  virtual void withdraw() noexcept {}

  /// While hurried, only a short wait counts as a hang. Shrinking a case that hangs needs many
  /// tries, and its result is then confirmed with the full wait.
  virtual void hurry(bool /*hurried*/) {}

  /// After the deadline, a clipper in another process throws OutOfTime instead of waiting for
  /// another answer. It still waits for the case that is under way, so that a hang is not missed.
  virtual void stop_at(Deadline /*deadline*/) {}

  /// What other clippers answer, where there are any to compare with.
  virtual std::vector<Answer> peer_answers(const Case& /*input*/) { return {}; }

  Answer clip_one(const Case& input) { return std::move(clip({&input, 1}).front()); }
};

}  // namespace clipcheck::detail
