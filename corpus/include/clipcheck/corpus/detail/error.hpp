// The error that a user can put right: bad arguments, bad input, or a file that cannot be written.
#pragma once

#include <fmt/core.h>

#include <stdexcept>
#include <string>

namespace clipcheck::detail {

class InputError : public std::runtime_error {
 public:
  template <class... Args>
  explicit InputError(fmt::format_string<Args...> format, Args&&... args)
      : std::runtime_error(fmt::format(format, std::forward<Args>(args)...)) {}
};

/// Someone else's text made safe for a terminal: valid UTF-8, no control characters but newlines,
/// and cut short after `limit` bytes.
std::string printable(std::string_view text, std::size_t limit = 80);

}  // namespace clipcheck::detail
