// Gets a report its verdict, and sends both everywhere that the user asked for.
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
};

class Publisher {
 public:
  /// It opens and reads the files now, so that a bad name wastes no run. Throws InputError.
  explicit Publisher(Destinations destinations);

  /// Null if there is none to hold the run against.
  [[nodiscard]] const Baseline* baseline() const { return baseline_ ? &*baseline_ : nullptr; }

  Ruling publish(const Report& report);

 private:
  void print(const std::string& text);
  std::string write_baseline(const Baseline& made, const Report& report, const Ruling& ruling);
  [[nodiscard]] std::string profile_changes(const Report& report) const;

  Destinations destinations_;
  std::optional<Baseline> baseline_;
  bool replaces_baseline_ = false;
  std::optional<OutputFile> json_, junit_, html_, new_baseline_;
  OutputFile text_;
};

/// 0 for a pass, 1 for a failure, and 2 for no verdict.
int exit_status(const Ruling& ruling);

struct SavedCase {
  Case input;
  const Property* broken = nullptr;  ///< if known, it is written as the key "breaks"
};

/// Adds to a case file those of the cases that it does not have. Each is an object of a case file.
void save_cases(const std::string& file, const std::vector<SavedCase>& cases);

/// The cases that replay those findings that no baseline knows.
std::vector<SavedCase> failing_cases(const Report& report, const Ruling& ruling);

}  // namespace clipcheck::detail
