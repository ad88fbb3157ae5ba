// The report for a terminal or a CI log: the verdict, then the findings, and then advice.
#include <fmt/ranges.h>

#include "formats/error.hpp"
#include "render/forms.hpp"

namespace clipcheck::detail {
namespace {

constexpr std::size_t most_ids_shown = 10;

bool is_harmless(const Finding& finding) { return finding.harm < Harm::visible; }

std::string names_text(const auto& values) {
  std::vector<std::string_view> words(values.size());
  std::ranges::transform(values, words.begin(), [](auto value) { return name(value); });
  return fmt::format("{}", fmt::join(words, ", "));
}

std::string source_text(const RunPlan& plan) {
  if (plan.source == CaseSource::corpus)
    return plan.corpus == "-" ? "standard input" : printable(plan.corpus, 200);
  return plan.source == CaseSource::exhaustive ? "exhaustive" : fmt::format("seed {}", plan.seed);
}

// A run also runs out of time if a library gives up on an endless loop, with no --seconds.
bool ran_out_of_seconds(const ClipperReport& clipper) {
  return clipper.totals.out_of_time && !clipper.totals.stopped;
}

std::string sources_text(const Report& report) {
  std::string text = source_text(report.plan);
  if (const std::string own = source_text(report.clippers.at(0).plan); own != text)
    text = fmt::format("the baseline's {}, and {}", own, text);
  if (report.shard) text += fmt::format(", shard {}/{}", report.shard->index, report.shard->count);
  if (report.search)
    return text + fmt::format(", {:.1f} s, {} distinct behaviours", report.search->seconds,
                              report.search->signatures);
  const bool cut_short = std::ranges::any_of(report.clippers, ran_out_of_seconds);
  return cut_short ? text + ", cut short by --seconds" : text;
}

std::string faults_by_harm(const Report& report, const Verdict& verdict) {
  const auto news = news_of(report, verdict);
  const auto is_waste = [](const auto& each) { return each.second->property == &waste_limit; };
  std::vector<std::string> clauses;
  const auto add = [&](Harm least, Harm most, std::string_view noun) {
    const auto count = std::ranges::count_if(news, [&](const auto& each) {
      return each.second->harm >= least && each.second->harm <= most && !is_waste(each);
    });
    if (count > 0) clauses.push_back(counted(static_cast<std::uint64_t>(count), noun));
  };
  add(Harm::fatal, Harm::fatal, "fatal fault");
  add(Harm::visible, Harm::visible, "visible fault");
  add(Harm::invisible, Harm::extreme, "harmless deviation");
  if (std::ranges::any_of(news, is_waste)) clauses.emplace_back("too much waste");
  return clauses.empty() ? "" : fmt::format(": {}.", fmt::join(clauses, ", "));
}

std::string failures_text(const Verdict& verdict, std::uint64_t failed) {
  const bool passes = verdict.status == Status::pass;
  if (!verdict.baseline)
    return passes && failed > 0 ? "no visible fault" : fmt::format("{} failed", failed);
  if (verdict.is_recording)
    return fmt::format("{} failed{}", failed, failed > 0 ? " and are now known" : "");
  if (passes) return "none worse than in the baseline";
  std::uint64_t worse = 0;
  for (const ClipperVerdict& clipper : verdict.clippers) worse += clipper.worse_cases.size();
  return worse > 0 ? fmt::format("{} worse than in the baseline", worse)
                   : "worse than the baseline";
}

std::string harmless_text(const Report& report, std::uint64_t failed) {
  const bool culls = std::ranges::any_of(
      report.clippers, [](const ClipperReport& each) { return is_summary(each.profile.output); });
  return fmt::format(
      "In {} the answer differs from the exact one, but by less than a pixel, {}or only for "
      "extreme input.\n",
      counted(failed, "case"), culls ? "or by keeping too much, " : "");
}

bool takes_only_flat_quads(const Profile& profile) {
  return has(profile.primitives, Primitive::polygon) && !profile.bent && profile.max_vertices > 3 &&
         answers_of(profile) == Answers::vertices &&
         std::ranges::any_of(profile.conventions,
                             [](Convention c) { return space_of(c).is_clip_space(); });
}

// Always says what was not checked. The reasons for inconclusive cases are given only with
// --verbose, or when there is no verdict.
std::string cases_text(const JudgedClipper& judged, bool verbose) {
  const ClipperReport& clipper = *judged.report;
  const Totals& totals = clipper.totals;
  std::vector<std::string> lines;
  if (verbose || judged.verdict->status == Status::no_verdict) {
    lines.push_back(fmt::format("{} run: {} passed, {} failed, {} inconclusive ({:.1f}%)",
                                totals.cases, clipper.passed(), clipper.failed(),
                                totals.inconclusive,
                                100.0 * static_cast<double>(totals.inconclusive) /
                                    std::max(static_cast<double>(totals.cases), 1.0)));
    for (const Reason& reason : all_reasons) {
      if (const std::uint64_t times = count_of(totals.reasons, reason.name); times > 0)
        lines.push_back(fmt::format("{} inconclusive: {}", times, reason.sentence));
    }
  } else if (const std::uint64_t skips = count_of(totals.reasons, skipped_by_clipper.name);
             skips > 0) {
    lines.push_back(fmt::format("the clipper skipped {}", counted(skips, "case")));
  }
  if (const std::uint64_t off = totals.scenes_off(); verbose && off > 0 && clipper.failed() == 0)
    lines.push_back(fmt::format(
        "{} scenes beyond its reach are drawn wrong, but pass: a sound clipper gets as many wrong",
        off));
  for (const auto& [property, times] : totals.allowed)
    lines.push_back(fmt::format("{} break {}, which is allowed", times, printable(property)));
  if (totals.skipped > 0)
    lines.push_back(
        fmt::format("{} more are of a kind that this clipper does not take", totals.skipped));
  if (totals.cut_off > 0)
    lines.push_back(
        fmt::format("{} cases that the corpus announces are missing from it", totals.cut_off));
  if (totals.stopped) lines.emplace_back("the run stopped when the clipper failed to answer");
  if (ran_out_of_seconds(clipper) && clipper.plan.source != CaseSource::search)
    lines.emplace_back("the run stopped at its time limit, before all its cases were done");
  if (totals.wrap_unchecked && !totals.stopped)
    lines.emplace_back(
        "a counter that wraps would go unnoticed, because no process got over 65,536 calls");
  if (clipper.plan.source == CaseSource::generated && takes_only_flat_quads(clipper.profile))
    lines.emplace_back(
        R"(real quads are often not flat; add "bent" to the profile's primitives to check those)");
  return lines.empty() ? "" : labelled("cases", fmt::format("{}", fmt::join(lines, "\n")));
}

std::string measures_text(const ClipperReport& clipper) {
  std::string text;
  if (const double units = clipper.totals.units; units > 0) {
    text = labelled(
        "worst error",
        std::ranges::all_of(clipper.profile.scalars, is_whole)
            ? fmt::format("{:.3g}, in whole numbers", units)
            : fmt::format("{:.3g} ulps of the largest coordinate, where rounding alone can give 32",
                          units));
  }
  for (const CoverageRow& row : coverage_rows(clipper.totals))
    text += labelled(row.label, counts_text(row.counts));
  return text;
}

std::string summary_text(const JudgedClipper& judged, bool verbose) {
  const ClipperReport& clipper = *judged.report;
  const bool is_about_reach = std::ranges::any_of(
      judged.verdict->findings,
      [](const Finding& each) { return each.property == &scene_reach && each.is_news(); });
  std::string text = baseline_text(judged);
  if (const std::string ids = failed_cases_text(judged, verbose); !ids.empty())
    text += labelled("your cases", ids);
  if (clipper.totals.waste.is_measured())
    text += labelled("waste", waste_words(clipper.totals.waste, clipper.profile.output));
  // A clipper's reach says as much. A culler has none, so its losses to rounding are told here.
  if (const auto doubts = clipper.totals.reasons.find(std::string(by_precision.name));
      is_summary(clipper.profile.output) && doubts != clipper.totals.reasons.end()) {
    text += labelled(
        "rounding",
        wrapped(fmt::format("{} may be over a pixel off, but rounding could explain that.{}",
                            counted(doubts->second, "answer"),
                            clipper.profile.output == Output::area || clipper.plan.is_strict()
                                ? ""
                                : " --level strict shows them.")));
  }
  if (!clipper.profile.assumed.empty())
    text += labelled("assumed", wrapped(clipper.profile.assumed));
  if (!clipper.profile.device.empty()) text += labelled("device", wrapped(clipper.profile.device));
  if (const std::string words = image_size_words(clipper.profile); !words.empty())
    text += labelled("image size", words);
  if ((verbose && !is_summary(clipper.profile.output)) ||
      (clipper.plan.source == CaseSource::generated && takes_scenes(clipper.profile)))
    text += labelled("reach", reach_text(clipper, verbose || is_about_reach));
  if (const auto own = clipper.totals.sources.find("your-scene");
      own != clipper.totals.sources.end())
    text += labelled("your scene", fmt::format("{} cases, of which the worst is {:.3g} pixels off",
                                               own->second.cases, own->second.pixels));
  text += cases_text(judged, verbose);
  return verbose ? text + measures_text(clipper) : text;
}

// A harmless finding normally gets one line. It is printed in full in a replay and with --verbose.
// So is the first that fails the run, if it is a regression or the user asked for that much
// precision.
std::string findings_text(const JudgedClipper& judged, bool verbose) {
  const ClipperReport& clipper = *judged.report;
  const bool is_replay = clipper.totals.cases <= 2;
  const bool exacting = has(clipper.checked, &exactly_inside) || has(clipper.checked, &pixel_error);
  std::string text;
  bool in_list = false;
  for (const Finding& finding : judged.verdict->findings) {
    if (!finding.is_news()) continue;
    const bool leads = finding.gates && text.empty();
    const bool has_advice = finding.gates && (finding.mistake || finding.property == &waste_limit);
    if (!is_harmless(finding) || is_replay || verbose || has_advice ||
        (leads && (exacting || !finding.change.empty()))) {
      text += '\n' + finding_text(finding);
      continue;
    }
    text += fmt::format("{}{} {} ({}, {})\n", std::exchange(in_list, true) ? "" : "\n",
                        finding.gates ? "FAILED" : "HARMLESS", finding.summary(),
                        name_of(finding.harm), counted(finding.times, "time"));
    if (leads && finding.reproducer) text += "  replay       " + finding.reproducer->replay + '\n';
  }
  for (const Finding& warning : clipper.warnings) {
    if (verbose || warning.property != &no_cracks) text += '\n' + warning_text(warning);
  }
  std::vector<std::string_view> also;
  for (const Finding& other : consequences(clipper, *judged.verdict))
    also.push_back(other.property->name);
  if (!also.empty() && judged.verdict->changes.empty())
    text += fmt::format("\nThe same faults also break: {}.\n", fmt::join(also, ", "));
  return text;
}

std::string next_step(const Finding& first, const Verdict& verdict) {
  const std::string_view property = first.property->name;
  if (!first.gates) return "nothing needs fixing; --verbose or --html FILE shows the deviations";
  if (first.property == &waste_limit) return "make the culler tighter, or raise --max-waste";
  if (verdict.baseline && !first.reproducer)
    return "run verify with this --baseline, which shows the case and shrinks it";
  if (verdict.baseline)
    return fmt::format(
        "fix the {} failure, and run this command again.\nTo accept it instead, delete the "
        "baseline and write it again with --write-baseline",
        property);
  if (first.property == &outside_culled)
    return "cull what one plane rejects, or list in the profile's \"unclipped\" the planes that "
           "are\nleft out on purpose. To accept any that is kept, add --allow outside-culled";
  if (is_harmless(first))
    return "these faults are harmless for ordinary input.\nTo accept them, add --level visible. To "
           "see them, add --html FILE";
  if (first.property == &winding)
    return "fix winding, or if faces are culled before clipping, add --allow winding";
  return fmt::format("fix {} first, and check it with its replay command", property);
}

std::string advice_text(const Report& report, const Verdict& verdict) {
  std::string text;
  for (const ClipperReport& clipper :
       verdict.baseline ? std::span<const ClipperReport>() : report.clippers) {
    for (const std::string& hint : clipper.hints) text += labelled("hint", hint);
  }
  if (verdict.baseline_is_old || verdict.baseline_is_lenient)
    text += fmt::format(
        "The baseline is from an earlier release, which recorded less, so a small regression can "
        "pass.\nWrite it again to compare every case{}.\n",
        verdict.baseline->demands.edition < Demands{}.edition ? ", and to add the newer inputs"
                                                              : "");
  if (verdict.baseline_is_lenient && verdict.status == Status::fail)
    text +=
        "The release that wrote the baseline called more faults harmless than this one does. If "
        "the clipper\nhas not changed, this is an old fault, which is now seen to do more harm.\n";
  if (verdict.baseline && verdict.baseline->source == CaseSource::search)
    text +=
        "The baseline was written by fuzz, so it lists faults but no cases.\nTo compare every "
        "case, write one with verify.\n";
  std::uint64_t fixed = 0;
  for (const ClipperVerdict& clipper : verdict.clippers) fixed += clipper.fixed;
  if (fixed > 0 && verdict.status == Status::fail)
    text += fmt::format(
        "{} that did harm in the baseline now {} none. So a known fault may only have moved,\n"
        "or a fix may have uncovered another fault.\n",
        counted(fixed, "case"), fixed == 1 ? "does" : "do");
  if (const auto news = news_of(report, verdict);
      !news.empty() && verdict.status != Status::no_verdict)
    text += fmt::format("Next: {}.\n", next_step(*news.front().second, verdict));
  return text.empty() ? "" : '\n' + text;
}

}  // namespace

std::string counts_text(const Counts& counts) {
  std::vector<std::pair<std::string, std::uint64_t>> entries(counts.begin(), counts.end());
  // Sizes are sorted as numbers.
  std::ranges::stable_sort(
      entries, {}, [](const auto& entry) { return std::strtol(entry.first.c_str(), nullptr, 10); });
  std::string text;
  std::size_t line_start = 0;
  for (const auto& [key, times] : entries) {
    const std::string item = fmt::format("{}: {}", printable(key), times);
    const bool wraps = text.size() - line_start + item.size() > 80;
    if (!text.empty()) text += wraps ? ",\n" : ", ";
    if (wraps) line_start = text.size();
    text += item;
  }
  return text.empty() ? "none" : text;
}

std::string baseline_text(const JudgedClipper& clipper) {
  if (clipper.verdict->is_unknown)
    return labelled("baseline", "has no clipper of this name, so no fault is known");
  std::vector<std::string> known;
  std::vector<std::string> uncovered;
  std::vector<std::string_view> fixed;
  for (const auto& [property, standing, detail] : clipper.verdict->changes) {
    const std::string with_harm = fmt::format("{} ({})", property->name, detail);
    if (standing == Standing::known) known.push_back(with_harm);
    if (standing == Standing::uncovered) uncovered.push_back(with_harm);
    if (standing == Standing::fixed) fixed.push_back(property->name);
  }
  std::string text;
  if (!known.empty()) text += labelled("known faults", fmt::format("{}", fmt::join(known, ", ")));
  if (!uncovered.empty())
    text += labelled("uncovered", fmt::format("{}: not in the baseline, but it makes no case worse",
                                              fmt::join(uncovered, ", ")));
  if (!fixed.empty())
    text += labelled("fixed", fmt::format("{}; write the baseline again to keep it fixed",
                                          fmt::join(fixed, ", ")));
  const auto add_unrecorded = [&](const std::set<std::uint64_t>& cases, std::string_view noun) {
    if (cases.empty() || clipper.verdict->status == Status::fail) return;
    text +=
        labelled("no record",
                 wrapped(fmt::format("{} failed with a known fault, and may have passed before. "
                                     "To gate your own cases, write a baseline with --corpus.",
                                     counted(cases.size(), noun))));
  };
  add_unrecorded(clipper.verdict->unrecorded_of_corpus, "corpus case");
  add_unrecorded(clipper.verdict->unrecorded_of_saved, "saved case");
  return text;
}

std::string failed_cases_text(const JudgedClipper& clipper, bool in_full) {
  const Totals& totals = clipper.report->totals;
  const ClipperVerdict& verdict = *clipper.verdict;
  std::vector<CorpusFailure> cases = totals.failed_cases;
  std::uint64_t all = totals.failed - std::min(totals.failed, totals.saved_cases());
  const auto is_worse = [&](const CorpusFailure& each) {
    return verdict.worse_cases.contains(each.index);
  };
  // Under a baseline, leave out the known failures, which would bury those that got worse.
  if (!in_full && !verdict.changes.empty()) {
    std::erase_if(cases, [&](const CorpusFailure& each) {
      return !is_worse(each) && !verdict.unrecorded_of_corpus.contains(each.index);
    });
    all = cases.size();
  }
  std::ranges::stable_sort(cases, std::greater(), [&](const CorpusFailure& each) {
    return std::tuple(is_worse(each), !each.in_follow_up, each.harm);
  });
  if (!in_full) cases.resize(std::min(cases.size(), most_ids_shown));
  std::vector<std::string> lines;
  for (const CorpusFailure& failed : cases) {
    lines.push_back(fmt::format("id {}{} breaks {}: {}", printable(failed.id),
                                failed.in_follow_up ? ": a case made from it" : "",
                                failed.property->name, name_of(failed.harm)));
    if (failed.pixels > 1)
      lines.back() += ", " + pixel_words(failed.pixels, measure_of(clipper.report->profile));
  }
  if (!cases.empty() && all > cases.size())
    lines.push_back(fmt::format("and {} more{}", all - cases.size(),
                                in_full ? "" : "; --verbose names them, up to 1,000"));
  return fmt::format("{}", fmt::join(lines, "\n"));
}

std::string verdict_text(const Report& report, const Verdict& verdict) {
  if (verdict.status == Status::no_verdict)
    return fmt::format("NO VERDICT: {} ({})\n", verdict.lack, sources_text(report));
  const CaseCounts counts = counts_of(report.clippers);
  const bool has_only_harmless_failures =
      verdict.status == Status::pass && !verdict.baseline && counts.failed > 0;
  return fmt::format("{}: {}, {}, {} inconclusive ({}){}\n{}",
                     verdict.status == Status::pass ? "PASS" : "FAIL",
                     counted(counts.cases, "case"), failures_text(verdict, counts.failed),
                     counts.inconclusive, sources_text(report), faults_by_harm(report, verdict),
                     has_only_harmless_failures ? harmless_text(report, counts.failed) : "");
}

std::string clipper_text(const JudgedClipper& clipper, bool verbose) {
  const Profile& profile = clipper.report->profile;
  std::string text = fmt::format("{}: {}", clipper.title(), name_of(clipper.verdict->status));
  const bool takes_many = profile.conventions.size() > 3;
  text += fmt::format("  ({}; {})\n", names_text(profile.scalars),
                      takes_many && !verbose ? counted(profile.conventions.size(), "convention")
                                             : names_text(profile.conventions));
  const std::string findings = findings_text(clipper, verbose);
  const std::string summary = summary_text(clipper, verbose);
  return text + findings + (findings.empty() || summary.empty() ? "" : "\n") + summary;
}

std::string report_text(const Report& report, const Verdict& verdict, bool verbose) {
  std::string text = verdict_text(report, verdict);
  bool after_findings = false;
  for (const JudgedClipper& clipper : failing_first(report, verdict)) {
    text += (after_findings || verbose ? "\n" : "") + clipper_text(clipper, verbose);
    after_findings = std::ranges::any_of(clipper.verdict->findings, &Finding::is_news);
  }
  return text + advice_text(report, verdict);
}

}  // namespace clipcheck::detail
