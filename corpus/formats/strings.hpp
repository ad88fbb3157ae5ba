// Small operations on text that the readers and the error messages share.
#pragma once

#include <string>
#include <string_view>

namespace clipcheck::detail {

/// Makes text from a file or a clipper safe to print on a terminal. The result is valid UTF-8, has
/// its control characters escaped (apart from newlines and tabs), and is cut after `limit` bytes.
std::string printable(std::string_view text, std::size_t limit = 80);

/// Changes only ASCII letters, whatever the locale.
std::string lower_case(std::string_view text);

/// The text with each occurrence of `word` changed to `by`.
std::string with_replaced(std::string text, std::string_view word, std::string_view by);

/// The text without the spaces and tabs at its ends.
std::string_view trimmed(std::string_view text);

/// The same, after the no-break spaces that come with pasted text have been made ordinary ones.
std::string tidied(std::string text);

}  // namespace clipcheck::detail
