// The error that a user can put right: bad arguments, bad input, or a file that cannot be written.
#pragma once

#include <fmt/format.h>

#include <memory>
#include <stdexcept>
#include <string>

namespace clipcheck::detail {

class InputError : public std::runtime_error {
 public:
  template <class... Args>
  explicit InputError(fmt::format_string<Args...> format, Args&&... args)
      : std::runtime_error(fmt::format(format, std::forward<Args>(args)...)) {}
};

/// Warnings on standard error. Copies share what has been said, and any thread may use one.
class Warnings {
 public:
  Warnings();

  /// Says nothing if the topic has come up before.
  void once(std::string_view topic, std::string_view text) const;

 private:
  struct Said;
  std::shared_ptr<Said> said_;
};

/// Someone else's text made safe for a terminal: valid UTF-8, no control characters but newlines,
/// and cut short after `limit` bytes.
std::string printable(std::string_view text, std::size_t limit = 80);

}  // namespace clipcheck::detail
