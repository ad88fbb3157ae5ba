// Wording, counts and orderings that several forms of the report share.
#pragma once

#include "verdict/verdict.hpp"

namespace clipcheck::detail {

std::string_view name_of(Status status);
std::string_view name_of(Standing standing);

/// What the size of a rasteriser's image leaves unchecked. It is empty for any other clipper.
std::string image_size_words(const Profile& profile);

struct JudgedClipper {
  const ClipperReport* report;
  const ClipperVerdict* verdict;

  /// The clipper's name, marked if these are extra cases that the baseline does not record.
  [[nodiscard]] std::string title() const;
};

std::vector<JudgedClipper> judged_clippers(const Report& report, const Verdict& verdict);

/// The same clippers in reading order, with those that fail first.
std::vector<JudgedClipper> failing_first(const Report& report, const Verdict& verdict);

/// The findings that the baseline does not know, or all if there is none. The most important is
/// first.
std::vector<std::pair<JudgedClipper, const Finding*>> news_of(const Report& report,
                                                              const Verdict& verdict);

struct CaseCounts {
  std::uint64_t cases = 0, passed = 0, failed = 0, inconclusive = 0, out_of_range = 0, skipped = 0;
};
CaseCounts counts_of(std::span<const ClipperReport> clippers);

struct CoverageRow {
  const char* key;
  const char* label;
  Counts counts;
};

/// What the cases covered, in the order in which it is shown.
std::vector<CoverageRow> coverage_rows(const Totals& totals);

/// The properties that were checked. The reach is one if there were enough scenes to measure it.
std::vector<const Property*> checked_properties(const ClipperReport& clipper);
std::vector<Finding> all_broken(const ClipperReport& clipper);

/// The properties that are broken only as a side effect, and so have no finding of their own.
std::vector<Finding> consequences(const ClipperReport& clipper, const ClipperVerdict& verdict);

/// The reach in words, or why it was not measured. Unless `in_full`, it is one line.
std::string reach_text(const ClipperReport& clipper, bool in_full);

/// Such as "1 case" and "2 cases".
std::string counted(std::uint64_t count, std::string_view noun);

}  // namespace clipcheck::detail
