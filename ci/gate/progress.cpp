#include "gate/progress.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "system/program.hpp"

namespace clipcheck::detail {

Progress::Progress(bool is_shown)
    : shown_(std::async(std::launch::async, [this, is_shown, end = end_.get_future()] {
        if (is_shown) show(end);
      })) {}

Progress::~Progress() {
  end_.set_value();
  shown_.wait();
}

void Progress::set(std::string text) {
  const std::scoped_lock lock(mutex_);
  text_ = std::move(text);
}

double Progress::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

void Progress::show(const std::future<void>& end) {
  const bool on_terminal = errors_go_to_terminal();
  // A log gets nothing from a quick run, and two lines a minute from a long one.
  const auto pause = [&] {
    if (on_terminal) return std::chrono::duration<double>(seconds() < 0.1 ? 0.5 : 0.2);
    return std::chrono::duration<double>(std::clamp(seconds(), 5.0, 30.0));
  };
  bool shown = false;
  for (; end.wait_for(pause()) == std::future_status::timeout; shown = true) {
    const std::scoped_lock lock(mutex_);
    const std::uint64_t answers = *answers_;
    const std::string line = fmt::format("{:.0f} s: {}{}", seconds(), text_,
                                         answers > 0 ? fmt::format("; {} answers", answers) : "");
    fmt::print(stderr, "{}", on_terminal ? '\r' + line + "\x1b[K" : "clipcheck: " + line + '\n');
  }
  if (shown && on_terminal) fmt::print(stderr, "\r\x1b[K");
}

}  // namespace clipcheck::detail
