// A clipper under test.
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

  /// One that comes when this share of what is left has gone.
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
  bool caught = false;  ///< the clipper says so itself, and can go on
  bool alone = true;    ///< its case brings it about with no other
};

/// Whether it takes too long to bring about many times.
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

/// A clipper's time is up.
struct OutOfTime : std::runtime_error {
  OutOfTime() : std::runtime_error("the time limit has passed") {}

  std::vector<Answer> answers;  ///< to the first cases of the call that it came in
  bool stuck = false;  ///< the clipper fell silent, and there was no time to find out on which case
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

  /// Says that the next call of `clip` has this case, after those foreseen before it. A clipper in
  /// another process can then work while we do.
  virtual void foresee(const Case& /*input*/) {}

  /// Takes back the cases that were foreseen and not asked.
  virtual void withdraw() noexcept {}

  /// While hurried, a clipper waits only briefly before it calls a case a hang. The search for a
  /// smaller hanging case needs many tries; its result is confirmed without hurry.
  virtual void hurry(bool /*hurried*/) {}

  /// From then on, a clipper in another process throws OutOfTime where it would have to wait for
  /// another answer. It still waits for the case that is under way, so that a hang is not missed.
  virtual void stop_at(Deadline /*deadline*/) {}

  /// What other clippers answer, where there are any to compare with.
  virtual std::vector<Answer> peer_answers(const Case& /*input*/) { return {}; }

  Answer clip_one(const Case& input) { return std::move(clip({&input, 1}).front()); }
};

}  // namespace clipcheck::detail
