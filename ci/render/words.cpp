#include "render/words.hpp"

#include <fmt/ranges.h>

#include "model/tile.hpp"

namespace clipcheck::detail {
namespace {

std::string size_words(double units) { return units == 0 ? "none" : with_commas(units); }

std::string open_reach_words(const Reach& reach) {
  const bool is_largest = reach.clipper == size_of_decade(decades - 1);
  return fmt::format("{} (textbook clipper: {}; robust clipper: any size)",
                     reach.clipper == 0 ? "over 1 pixel off in scenes of 1 unit"
                                        : fmt::format("within 1 pixel in scenes up to {} units{}",
                                                      size_words(reach.clipper),
                                                      is_largest ? ", the largest tried" : ""),
                     size_words(reach.textbook));
}

std::string why_no_reach(const ClipperReport& clipper) {
  if (!clipper.totals.scenes.empty())
    return "not measured: too few scenes were drawn; a default run has enough";
  return takes_scenes(clipper.profile) ? "not measured: this run has no scenes"
                                       : "not measured: scenes need a clipper that returns "
                                         "floating-point vertices in clip or view space";
}

}  // namespace

std::string_view name_of(Status status) {
  return std::array{"pass", "fail", "inconclusive"}.at(static_cast<std::size_t>(status));
}

std::string_view name_of(Standing standing) {
  return std::array{"", "known", "new", "worse", "repeated", "fixed", "uncovered"}.at(
      static_cast<std::size_t>(standing));
}

std::string image_size_words(const Profile& profile) {
  if (profile.output != Output::image) return "";
  const auto [width, height] = profile.image;
  return is_tiled(profile.image)
             ? fmt::format("{} by {}, of which each case checks one tile", width, height)
             : fmt::format(
                   "only {} by {} was checked; to find edge functions that overflow, set the "
                   "profile's \"image\" to a real size",
                   width, height);
}

std::string JudgedClipper::title() const {
  return report->profile.name + (verdict->is_extra ? " (extra cases)" : "");
}

std::vector<JudgedClipper> judged_clippers(const Report& report, const Verdict& verdict) {
  std::vector<JudgedClipper> all(report.clippers.size());
  for (std::size_t i = 0; i < all.size(); ++i)
    all[i] = {&report.clippers[i], &verdict.clippers.at(i)};
  return all;
}

std::vector<JudgedClipper> failing_first(const Report& report, const Verdict& verdict) {
  std::vector<JudgedClipper> all = judged_clippers(report, verdict);
  std::stable_partition(all.begin(), all.end(), [](const JudgedClipper& each) {
    return each.verdict->status == Status::fail;
  });
  return all;
}

std::vector<std::pair<JudgedClipper, const Finding*>> news_of(const Report& report,
                                                              const Verdict& verdict) {
  std::vector<std::pair<JudgedClipper, const Finding*>> news;
  for (const JudgedClipper& clipper : failing_first(report, verdict)) {
    for (const Finding& finding : clipper.verdict->findings) {
      if (finding.is_news()) news.emplace_back(clipper, &finding);
    }
  }
  // Under a baseline, the verdict has put first the case that best shows what got worse.
  if (!verdict.baseline)
    std::ranges::stable_sort(news, std::greater(),
                             [](const auto& each) { return each.second->harm; });
  return news;
}

CaseCounts counts_of(std::span<const ClipperReport> clippers) {
  CaseCounts sum;
  for (const ClipperReport& clipper : clippers) {
    sum.cases += clipper.totals.cases;
    sum.passed += clipper.passed();
    sum.failed += clipper.failed();
    sum.inconclusive += clipper.totals.inconclusive;
    sum.out_of_range += count_of(clipper.totals.reasons, beyond_range.name);
    sum.skipped += clipper.totals.skipped;
  }
  return sum;
}

std::vector<CoverageRow> coverage_rows(const Totals& totals) {
  Counts families;
  for (const auto& [name, source] : totals.sources) families[name] = source.cases;
  const Coverage& coverage = totals.coverage;
  return {{"families", "families", families},
          {"primitives", "primitives", coverage.primitives()},
          {"walls_cut", "planes cut", coverage.planes_cut()},
          {"w_signs", "signs of w", coverage.w_signs()},
          {"answer_sizes", "answer sizes", coverage.answer_sizes()}};
}

std::vector<const Property*> checked_properties(const ClipperReport& clipper) {
  std::vector<const Property*> checked = clipper.checked;
  if (!clipper.reaches.empty() || clipper.reach_failure) checked.push_back(&scene_reach);
  return checked;
}

std::vector<Finding> all_broken(const ClipperReport& clipper) {
  std::vector<Finding> broken = clipper.broken;
  if (clipper.reach_failure) broken.push_back(*clipper.reach_failure);
  return broken;
}

std::vector<Finding> consequences(const ClipperReport& clipper, const ClipperVerdict& verdict) {
  std::vector<Finding> others = all_broken(clipper);
  std::erase_if(others, [&](const Finding& entry) {
    return std::ranges::any_of(verdict.findings, [&](const Finding& finding) {
      return finding.property == entry.property;
    });
  });
  return others;
}

std::string reach_text(const ClipperReport& clipper, bool in_full) {
  const bool has_several_scalars = clipper.profile.scalars.size() > 1;
  std::vector<std::string> lines;
  std::vector<std::string> sizes;
  for (const Reach& reach : clipper.reaches) {
    const std::string scalar = has_several_scalars ? fmt::format("{}: ", name(reach.scalar)) : "";
    if (reach.sight == Sight::open) {
      lines.push_back(scalar + open_reach_words(reach));
      sizes.push_back(
          fmt::format("{} units in {}", with_commas(reach.clipper), name(reach.scalar)));
    } else if (in_full && !lines.empty()) {
      lines.push_back(fmt::format(
          "  {}with {}: {} (textbook clipper: {})", scalar,
          reach.sight == Sight::close ? "the eye close to a surface" : "the far plane in the scene",
          size_words(reach.clipper), size_words(reach.textbook)));
    }
  }
  if (lines.empty()) return why_no_reach(clipper);
  if (!in_full && lines.size() > 1)
    return fmt::format("within 1 pixel in scenes up to {}", fmt::join(sizes, ", and "));
  return fmt::format("{}", fmt::join(lines, "\n"));
}

std::string counted(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace clipcheck::detail
