// How problems with a user's input are reported: an exception for errors, and a class for warnings.
#pragma once

#include <fmt/format.h>

#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>

#include "formats/strings.hpp"

namespace clipcheck::detail {

/// An error that the user can fix: a bad argument, bad input, or a file that cannot be written.
class InputError : public std::runtime_error {
 public:
  template <class... Args>
  explicit InputError(fmt::format_string<Args...> format, Args&&... args)
      : std::runtime_error(formatted(view_of(format), fmt::make_format_args(args...))) {}

 private:
  template <class Format>
  static fmt::string_view view_of(const Format& format) {
    // fmt 9 has only the conversion, and fmt 12 deprecates it.
    if constexpr (requires { format.get(); }) {
      return format.get();
    } else {
      return format;
    }
  }

  // This is not inline, so that a file that only throws does not compile fmt's formatting code.
  static std::string formatted(fmt::string_view format, fmt::format_args args);
};

/// Prints warnings on standard error. Copies share one record of what has been printed, and any
/// thread may use one.
class Warnings {
 public:
  Warnings();

  /// Prints nothing. This is for a file whose warnings the user has already seen.
  static Warnings silent();

  /// Prints the text, unless there has already been a warning on this topic.
  void once(std::string_view topic, std::string_view text) const;

  /// The same for a note, which tells of a choice that clipcheck made, and not of a problem.
  void note_once(std::string_view topic, std::string_view text) const;

 private:
  [[nodiscard]] bool is_new(std::string_view topic) const;

  struct Said;
  std::shared_ptr<Said> said_;  // null if silent
};

}  // namespace clipcheck::detail
