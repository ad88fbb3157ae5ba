// Takes a finished report, works out its verdict, and writes both to every place that the user
// asked for.
#pragma once

#include "formats/output_file.hpp"
#include "verdict/verdict.hpp"

namespace clipcheck::detail {

/// Each string is a file's name, or empty.
struct Destinations {
  std::string json, junit, html;
  std::string baseline, write_baseline;
  std::string failures;
  bool verbose = false;
  bool for_caller = false;  ///< a library reads the text, and its test runner does the reporting
};

class Publisher {
 public:
  /// Opens the outputs and reads the baseline at once, so that a bad file name is reported before
  /// the run and not after it. Throws InputError.
  explicit Publisher(Destinations destinations);

  /// Returns null if there is no baseline to compare with.
  [[nodiscard]] const Baseline* baseline() const { return baseline_ ? &*baseline_ : nullptr; }

  Verdict publish(const Report& report);

 private:
  void print(const std::string& text);
  std::string write_baseline(const Baseline& made, const Report& report, const Verdict& verdict);
  [[nodiscard]] std::string profile_changes(const Report& report) const;

  Destinations destinations_;
  std::optional<Baseline> baseline_;
  bool replaces_baseline_ = false;
  std::optional<OutputFile> json_, junit_, html_, new_baseline_;
  OutputFile text_;
};

/// 0 for a pass, 1 for a failure, and 2 for no verdict.
int exit_status(const Verdict& verdict);

struct SavedCase {
  Case input;
  const Property* broken = nullptr;  ///< if known, it is written as the key "breaks"
};

/// Adds cases to a file, leaving out any that it already has.
void save_cases(const std::string& file, const std::vector<SavedCase>& cases);

/// The cases that reproduce the findings, except for findings that the baseline knows.
std::vector<SavedCase> failing_cases(const Report& report, const Verdict& verdict);

}  // namespace clipcheck::detail
