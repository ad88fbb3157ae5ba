// Checks a corpus by computing each of its answers again with the reference oracle.
#pragma once

#include <functional>
#include <set>

#include "clipcheck/oracle/clip.hpp"
#include "formats/text_reader.hpp"

namespace clipcheck::detail {

struct CheckOptions {
  unsigned jobs = 1;
  /// Optional. Asks another oracle about an answer, and returns its objection or an empty string.
  std::function<std::string(const Case&, const ExactAnswer&)> second_opinion{};
  /// Called with one line for each record that is wrong or missing, in the file's order.
  std::function<void(const std::string&)> complain;
};

struct CheckTotals {
  std::uint64_t records = 0, wrong = 0, missing = 0;
  std::uint64_t second_opinions = 0;
  /// The keys of an answer that cannot be checked, because `clip` does not print the matrix and the
  /// image that they come from.
  std::set<std::string_view> unchecked_keys;
};

/// Throws InputError for a file that cannot be read.
CheckTotals check_corpus(TextReader text, const CheckOptions& options);

}  // namespace clipcheck::detail
