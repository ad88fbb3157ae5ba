// Workflow commands and the job summary of GitHub Actions.
#include <algorithm>

#include "formats/error.hpp"
#include "render/forms.hpp"

namespace clipcheck::detail {
namespace {

std::string escaped(std::string_view text, std::string_view special) {
  std::string out;
  for (const char c : text)
    out += special.find(c) == std::string_view::npos ? std::string(1, c)
                                                     : fmt::format("%{:02X}", static_cast<int>(c));
  return out;
}

std::string workflow_command(std::string_view kind, const std::string& title,
                             const std::string& message) {
  return fmt::format("::{} title={}::{}\n", kind, escaped("clipcheck: " + title, "%\r\n:,"),
                     escaped(message, "%\r\n"));
}

// Escapes punctuation, so that nothing in a clipper's name is read as Markdown.
std::string markdown_text(std::string_view text) {
  std::string out;
  for (const char c : text)
    out += std::ispunct(static_cast<unsigned char>(c)) != 0 && c != '-'
               ? fmt::format("&#{};", static_cast<int>(c))
               : std::string(1, c);
  return out;
}

// The block is indented and not fenced, because quoted text could close a fence.
std::string code_block(std::string_view text) {
  std::string out = "\n    ";
  for (const char c : text) out += c == '\n' ? "\n    " : std::string(1, c);
  return out + '\n';
}

}  // namespace

std::string github_annotations(const Report& report, const Verdict& verdict, bool verbose) {
  if (verdict.status == Status::no_verdict)
    return workflow_command("error", "no verdict", verdict.lack);
  std::string out;
  for (const auto& [clipper, finding] : news_of(report, verdict)) {
    out += workflow_command(finding->gates ? "error" : "notice",
                            fmt::format("{} breaks {}", clipper.title(), finding->property->name),
                            finding_text(*finding));
  }
  for (const JudgedClipper& clipper : judged_clippers(report, verdict)) {
    for (const Finding& warning : clipper.report->warnings) {
      const bool is_crack = warning.property == &no_cracks;
      if (verbose || !is_crack)
        out += workflow_command("warning",
                                clipper.title() + (is_crack ? " leaves cracks" : " is imprecise"),
                                warning_text(warning));
    }
    for (const auto& [property, standing, detail] : clipper.verdict->changes) {
      if (standing == Standing::fixed)
        out += workflow_command("notice", fmt::format("{} is fixed", property->name), detail);
    }
  }
  return out;
}

std::string github_summary(const Report& report, const Verdict& verdict) {
  constexpr std::size_t most_bytes_a_finding = 20000;
  std::string out = fmt::format("## clipcheck: {}\n{}", name_of(verdict.status),
                                code_block(verdict_text(report, verdict)));
  const auto news = news_of(report, verdict);
  for (const auto& [clipper, finding] : news) {
    const std::string name = markdown_text(clipper.title());
    const bool leads = finding->gates && finding == news.front().second;
    out += finding->harm >= Harm::visible || leads
               ? fmt::format("\n### {}: {}\n{}", name, finding->property->name,
                             code_block(printable(finding_text(*finding), most_bytes_a_finding)))
               : fmt::format("\n- {}, {}, {}\n", name, name_of(finding->harm),
                             markdown_text(finding->summary()));
  }
  out +=
      "\n| clipper | verdict | reach | cases | failed | inconclusive "
      "|\n|---|---|---|--:|--:|--:|\n";
  std::string known;
  for (const JudgedClipper& clipper : judged_clippers(report, verdict)) {
    const Totals& totals = clipper.report->totals;
    const Output output = clipper.report->profile.output;
    out += fmt::format("| {} | {} | {} | {} | {} | {} |\n", markdown_text(clipper.title()),
                       name_of(clipper.verdict->status),
                       is_summary(output) ? "not measured" : reach_text(*clipper.report, false),
                       totals.cases, clipper.report->failed(), totals.inconclusive);
    known += baseline_text(clipper);
    if (totals.waste.is_measured())
      known += clipper.title() + ":\n" + labelled("waste", waste_words(totals.waste, output));
  }
  return out + (known.empty() ? "" : code_block(known)) + '\n';
}

}  // namespace clipcheck::detail
