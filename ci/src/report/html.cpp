// One page that needs nothing else, and has no script.
#include <algorithm>
#include <cmath>

#include "report/forms.hpp"
#include "report/scenes.hpp"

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

void add_failure_section(pugi::xml_node body, const Json& failure) {
  const std::string status = text_of(failure.value("baseline", Json("fail")));
  const pugi::xml_node section = add_element(body, "section");
  add_element(section, "h3", {{"class", status == "known" ? "known" : "fail"}},
              text_of(failure["property"]) + (status == "fail" ? "" : " (" + status + ')'));
  add_element(
      section, "p", {},
      text_of(failure["sentence"]) +
          (failure.contains("detail") ? " One case:" : " The smallest case that breaks this:"));
  add_picture(section, failure);
  if (failure.contains("second")) add_picture(section, failure["second"]);
  add_element(section, "pre", {}, failure_text(failure).substr(1));
}

// The bars are on a logarithmic scale, since the rare large errors are what matters.
void add_distribution(pugi::xml_node body, const Json& worst) {
  add_element(body, "h3", {},
              fmt::format("Error on a {} by {} screen", dump(worst["viewport"][0]),
                          dump(worst["viewport"][1])));
  const pugi::xml_node table = add_element(body, "table");
  const Json& limits = worst["pixel_limits"];
  for (std::size_t i = 0; i < worst["pixel_counts"].size(); ++i) {
    const Json& cases = worst["pixel_counts"][i];
    const pugi::xml_node row =
        add_row(table, i < limits.size() ? fmt::format("up to {} pixels", dump(limits[i])) : "more",
                dump(cases));
    add_element(add_element(row, "td"), "div",
                {{"class", "bar"},
                 {"style", fmt::format("width: {:.0f}px", 20 * std::log(1 + number_of(cases)))}});
  }
}

void add_subject_section(pugi::xml_node body, const Json& subject) {
  add_element(body, "h2", {{"class", text_of(subject["verdict"])}},
              text_of(subject["name"]) + ": " + text_of(subject["verdict"]));
  add_element(body, "pre", {}, "Reach: " + reach_text(subject));
  for (const Json& hint : subject["hints"])
    add_element(body, "p", {{"class", "hint"}}, "Hint: " + text_of(hint));
  add_element(
      body, "p", {},
      fmt::format("{} cases: {} passed, {} failed, {} inconclusive.{}", dump(subject["cases"]),
                  dump(subject["passed"]), dump(subject["failed"]), dump(subject["inconclusive"]),
                  subject["stopped_early"] == true
                      ? " The run stopped when the subject failed to answer."
                      : ""));
  for (const Json& failure : subject["failures"]) add_failure_section(body, failure);
  for (const Json& warning : subject.value("warnings", Json::array()))
    add_element(body, "pre", {}, warning_text(warning).substr(1));
  const Json& worst = subject["worst"];
  if (worst.contains("case")) {
    const pugi::xml_node details = add_element(body, "details");
    if (subject["verdict"] == "fail") pugi::xml_node(details).append_attribute("open") = "";
    add_element(details, "summary", {},
                fmt::format("The worst case on the screen: case {} ({})", dump(worst["index"]),
                            text_of(worst["origin"])));
    add_element(details, "p", {},
                "The cases go where rounding is as large as the picture, so any clipper in plain "
                "floats is far off on some. The reach says at what size of scene that begins.");
    add_picture(details, worst);
    add_element(details, "pre", {}, exchange_text(worst, "input", false));
  }
  if (subject["profile"]["output"] != "image") add_distribution(body, worst);
  add_element(body, "h3", {}, "Coverage");
  const pugi::xml_node table = add_element(body, "table");
  for (const auto& item : subject["coverage"].items()) {
    std::string label = item.key();
    std::ranges::replace(label, '_', ' ');
    add_row(table, label, counts_text(item.value()));
  }
  add_row(table, "profile", dump(subject["profile"]));
}

}  // namespace

std::string html_page(const Json& report) {
  const std::string title = "clipcheck: " + text_of(report["verdict"]);
  return page_with(title, [&](pugi::xml_node body) {
    add_element(body, "h1", {{"class", text_of(report["verdict"])}}, title);
    add_element(body, "pre", {}, closing_text(report));
    for (const Json& subject : report["subjects"]) add_subject_section(body, subject);
  });
}

std::string html_of_exchange(const Json& exchange) {
  return page_with("clipcheck", [&](pugi::xml_node body) {
    add_element(body, "h1", {}, text_of(exchange["title"]));
    add_picture(body, exchange);
    add_element(body, "pre", {}, exchange_text(exchange, "input", true));
  });
}

}  // namespace clipcheck::detail
