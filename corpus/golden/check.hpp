// Recomputes a corpus.
#pragma once

#include <functional>

#include "clipcheck/oracle/clip.hpp"
#include "formats/text_reader.hpp"

namespace clipcheck::detail {

struct CheckOptions {
  unsigned jobs = 1;
  /// Optional: another oracle's objection to an answer, or an empty string.
  std::function<std::string(const Case&, const ExactAnswer&)> second_opinion{};
  std::function<void(const std::string&)>
      complain;  ///< one line for each wrong or missing record, in order
};

struct CheckTotals {
  std::uint64_t records = 0, wrong = 0, missing = 0;
  std::uint64_t second_opinions = 0;
};

/// Throws InputError for a file that cannot be read.
CheckTotals check_corpus(TextReader text, const CheckOptions& options);

}  // namespace clipcheck::detail
