// What all clippers in another process share: their time limits, and the search for the one case of
// a batch that caused an incident.
#pragma once

#include "model/clipper_under_test.hpp"

namespace clipcheck::detail {

class RemoteClipper : public ClipperUnderTest {
 public:
  explicit RemoteClipper(Seconds timeout) : full_timeout_(timeout) {}

  std::vector<Answer> clip(std::span<const Case> cases) final;
  void hurry(bool hurried) final { hurried_ = hurried; }
  void stop_at(Deadline deadline) final { deadline_ = deadline; }

 protected:
  /// Returns the answers up to the first incident, which may be the fault of a later case.
  virtual std::vector<Answer> exchange(std::span<const Case> cases) = 0;

  /// How many cases the clipper was working on at the last incident.
  [[nodiscard]] virtual std::size_t cases_in_hand() const = 0;

  /// Whether the last exchange ended because the clipper's time was up.
  [[nodiscard]] virtual bool has_timed_out() const = 0;

  /// Whether the time limit of one case was all that a whole batch had.
  [[nodiscard]] virtual bool is_timed_by_batch() const { return true; }

  /// Throws NotStarted or OutOfTime.
  virtual void restart_if_ended() {}

  /// How long the next answer may take.
  [[nodiscard]] Seconds timeout() const;
  void note_wait(Seconds wait) { slowest_ = std::max(slowest_, wait); }
  [[nodiscard]] bool is_hurried() const { return hurried_; }
  [[nodiscard]] bool is_past_deadline() const { return deadline_.has_passed(); }

 private:
  Seconds full_timeout_, slowest_{0};
  Deadline deadline_;
  bool hurried_ = false;
};

}  // namespace clipcheck::detail
