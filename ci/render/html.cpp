// Writes the report as one self-contained HTML page, without any script.
#include <algorithm>
#include <cmath>

#include "render/account_forms.hpp"
#include "render/forms.hpp"
#include "render/json/json_text.hpp"
#include "render/snippet.hpp"
#include "render/svg/chart.hpp"

namespace clipcheck::detail {
namespace {

constexpr std::string_view style_sheet =
#include "embedded/page.css.inc"
    ;

std::string page_with(const std::string& title, const std::function<void(pugi::xml_node)>& fill) {
  pugi::xml_document document;
  const pugi::xml_node html = add_element(document, "html", {{"lang", "en"}});
  const pugi::xml_node head = add_element(html, "head");
  add_element(head, "meta", {{"charset", "utf-8"}});
  add_element(head, "meta", {{"name", "viewport"}, {"content", "width=device-width"}});
  add_element(head, "title", {}, title);
  add_element(head, "style", {}, style_sheet);
  fill(add_element(html, "body"));
  return "<!DOCTYPE html>\n" +
         xml_text(document, pugi::format_raw | pugi::format_no_declaration |
                                pugi::format_no_empty_element_tags) +
         '\n';
}

pugi::xml_node add_row(pugi::xml_node table, std::string_view label, std::string_view text) {
  const pugi::xml_node row = add_element(table, "tr");
  add_element(row, "th", {}, label);
  add_element(row, "td", {}, text);
  return row;
}

void add_heading(pugi::xml_node heading, const Finding& finding) {
  const auto tag = [&](std::string_view kind, std::string_view text) {
    add_element(heading, "span", {{"class", fmt::format("tag {}", kind)}}, text);
  };
  tag(name_of(finding.harm), name_of(finding.harm));
  add_element(heading, "span", {}, finding.summary());
  if (finding.standing != Standing::unrelated) tag("note", name_of(finding.standing));
  if (finding.is_news()) tag("note", finding.gates ? "fails the run" : "does not fail the run");
}

void add_other_case(pugi::xml_node section, std::string_view heading, const Reproducer& reproducer,
                    const Finding& finding) {
  const bool with_attributes = needs_attributes(finding) || !reproducer.first.input.roles.empty();
  add_element(section, "h4", {}, heading);
  add_picture(section, reproducer.first, reproducer.second ? nullptr : finding.property);
  const pugi::xml_node numbers = add_element(section, "details");
  add_element(numbers, "summary", {}, "Its numbers");
  add_element(numbers, "pre", {}, example_text(reproducer.first, "input", with_attributes));
  add_snippets(numbers, reproducer, with_attributes);
}

void add_finding(pugi::xml_node body, const Finding& finding, const std::string& anchor) {
  const bool folded =
      !finding.is_news() || (finding.harm == Harm::invisible && finding.change.empty());
  pugi::xml_node section =
      add_element(body, folded ? "details" : "section", {{"class", "finding"}});
  if (!anchor.empty()) section.append_attribute("id") = anchor.c_str();
  add_heading(add_element(section, folded ? "summary" : "h3"), finding);
  const pugi::xml_node table = add_element(section, "table");
  add_row(table, "rule", finding.property->sentence);
  if (!finding.change.empty()) add_row(table, "change", finding.change);
  if (!finding.reproducer) {
    if (!finding.detail.empty()) add_row(table, "seen", finding.detail);
    return;
  }
  const Reproducer& reproducer = *finding.reproducer;
  if (reproducer.first.where) add_row(table, "where", reproducer.first.where->words);
  if (finding.condition) add_row(table, "cause", finding.condition->sentence());
  if (finding.mistake) add_row(table, "mistake", finding.mistake->words);
  if (finding.camera) add_row(table, "camera", finding.camera->sentence());
  add_element(section, "h4", {}, finding.detail.empty() ? "The smallest case" : "One case");
  // If there is a second case, the first was answered correctly and is not marked as wrong.
  add_picture(section, reproducer.first, reproducer.second ? nullptr : finding.property);
  if (reproducer.second) {
    add_element(section, "h4", {}, "But then, for a related case");
    add_picture(section, *reproducer.second,
                reproducer.cause != nullptr ? reproducer.cause : finding.property);
  }
  add_element(section, "pre", {}, finding_text(finding));
  add_snippets(section, reproducer, needs_attributes(finding));
  if (finding.most_harmful)
    add_other_case(section, "The most harmful case", *finding.most_harmful, finding);
  if (finding.camera && finding.camera->reproducer)
    add_other_case(section, "A case from a real camera", *finding.camera->reproducer, finding);
  if (finding.shows_your_case_apart())
    add_other_case(section, "Your case", *finding.your_case, finding);
  if (finding.unshrunk)
    add_other_case(section, "The case before it was shrunk", *finding.unshrunk, finding);
}

// The bars are on a logarithmic scale, since the rare large errors are what matters.
void add_distribution(pugi::xml_node body, const ClipperReport& clipper) {
  const auto [width, height] = clipper.plan.demands.viewport;
  add_element(body, "h3", {}, fmt::format("Error on a {} by {} screen", width, height));
  const pugi::xml_node table = add_element(body, "table");
  for (std::size_t i = 0; i < clipper.totals.pixel_counts.size(); ++i) {
    const std::uint64_t cases = clipper.totals.pixel_counts[i];
    const pugi::xml_node row = add_row(
        table, i < pixel_limits.size() ? fmt::format("up to {} pixels", pixel_limits[i]) : "more",
        std::to_string(cases));
    const double length = 20 * std::log(1 + static_cast<double>(cases));
    add_element(add_element(row, "td"), "div",
                {{"class", "bar"}, {"style", fmt::format("width: {:.0f}px", length)}});
  }
}

void add_waste(pugi::xml_node body, const ClipperReport& clipper) {
  if (!clipper.totals.waste.is_measured()) return;
  add_element(body, "h3", {}, "Waste");
  add_element(body, "p", {},
              "Waste is what a culler keeps and need not. It is no fault, unless it is over the "
              "limit that --max-waste sets.");
  add_element(body, "pre", {}, waste_words(clipper.totals.waste, clipper.profile.output));
}

void add_reach(pugi::xml_node body, const ClipperReport& clipper) {
  add_element(body, "h3", {}, "Reach");
  add_element(body, "p", {},
              "The reach is the largest scene that the clipper draws to within 1 pixel.");
  add_element(body, "pre", {}, reach_text(clipper, true));
  add_scene_charts(body, clipper);
}

void add_measures(pugi::xml_node body, const ClipperReport& clipper) {
  const bool summarises = is_summary(clipper.profile.output);
  summarises ? add_waste(body, clipper) : add_reach(body, clipper);
  if (const std::optional<Farthest>& worst = clipper.totals.farthest) {
    const pugi::xml_node details = add_element(body, "details");
    add_element(
        details, "summary", {},
        fmt::format("The worst case on the screen: case {} ({})", worst->index, worst->origin));
    add_element(
        details, "p", {},
        fmt::format("Some cases are so extreme that rounding alone is as large as the picture, so "
                    "any clipper "
                    "in plain floats is far off on them.{}",
                    summarises ? "" : " The reach is the size of scene at which that begins."));
    add_picture(details, worst->example, nullptr);
    add_element(details, "pre", {}, example_text(worst->example, "input", false));
  }
  if (clipper.profile.output != Output::image) add_distribution(body, clipper);
  add_element(body, "h3", {}, "What the cases covered");
  const pugi::xml_node table = add_element(body, "table");
  for (const CoverageRow& row : coverage_rows(clipper.totals))
    add_row(table, row.label, counts_text(row.counts));
  add_row(table, "profile", profile_text(clipper.profile));
}

// The HTML id of each finding that the list at the top of the page links to.
using Anchors = std::map<const Finding*, std::string>;

void add_clipper(pugi::xml_node body, const JudgedClipper& judged, const Anchors& anchors) {
  const ClipperReport& clipper = *judged.report;
  const std::string status(name_of(judged.verdict->status));
  add_element(body, "h2", {{"class", status}}, judged.title() + ": " + status);
  add_element(
      body, "p", {},
      fmt::format(
          "{}: {} passed, {} failed, {} inconclusive.{}", counted(clipper.totals.cases, "case"),
          clipper.passed(), clipper.failed(), clipper.totals.inconclusive,
          clipper.totals.stopped ? " The run stopped when the clipper failed to answer." : ""));
  for (const Finding& finding : judged.verdict->findings) {
    if (finding.standing != Standing::repeated)
      add_finding(body, finding, anchors.contains(&finding) ? anchors.at(&finding) : "");
  }
  if (const std::string ids = failed_cases_text(judged, true); !ids.empty()) {
    add_element(body, "h3", {}, "Your failing cases");
    add_element(body, "pre", {}, ids);
  }
  if (const std::string words = image_size_words(clipper.profile); !words.empty())
    add_element(body, "p", {}, "Image size: " + words + '.');
  for (const std::string& hint : clipper.hints)
    add_element(body, "p", {{"class", "hint"}}, "Hint: " + hint);
  for (const Finding& warning : clipper.warnings) {
    const pugi::xml_node details = add_element(body, "details");
    add_element(details, "summary", {}, fmt::format("Warning: {}", warning.property->name));
    add_element(details, "pre", {}, warning_text(warning));
  }
  add_measures(body, clipper);
}

Anchors add_list_of_findings(pugi::xml_node body, const Report& report, const Verdict& verdict) {
  Anchors anchors;
  const pugi::xml_node list = add_element(body, "ol", {{"class", "findings"}});
  for (const auto& [clipper, finding] : news_of(report, verdict)) {
    const std::string anchor = fmt::format("finding-{}", anchors.size() + 1);
    anchors[finding] = anchor;
    const pugi::xml_node item = add_element(list, "li");
    if (report.clippers.size() > 1) add_element(item, "span", {}, clipper.title() + ": ");
    add_heading(add_element(item, "a", {{"href", '#' + anchor}}), *finding);
  }
  for (const JudgedClipper& clipper : judged_clippers(report, verdict)) {
    if (const std::string known = baseline_text(clipper); !known.empty())
      add_element(body, "pre", {}, known);
  }
  return anchors;
}

}  // namespace

std::string html_page(const Report& report, const Verdict& verdict) {
  const std::string status(name_of(verdict.status));
  const std::string title = "clipcheck: " + status;
  return page_with(title, [&](pugi::xml_node body) {
    add_element(body, "h1", {{"class", status}}, title);
    add_element(body, "p", {}, verdict_text(report, verdict));
    const Anchors anchors = add_list_of_findings(body, report, verdict);
    for (const JudgedClipper& clipper : failing_first(report, verdict))
      add_clipper(body, clipper, anchors);
  });
}

std::string html_of_example(const std::string& title, const Example& example,
                            const Account& account) {
  return page_with("clipcheck", [&](pugi::xml_node body) {
    add_element(body, "h1", {}, title);
    add_picture(body, example, account);
    add_element(body, "pre", {}, account_text(account));
    add_element(body, "pre", {}, example_text(example, "input", true));
    add_snippets(body, {example}, true);
  });
}

}  // namespace clipcheck::detail
