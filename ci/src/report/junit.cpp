// JUnit XML: a suite for each subject, and a test for each property.
#include "report/forms.hpp"
#include "report/report.hpp"

namespace clipcheck::detail {
namespace {

void add_totals(pugi::xml_node node) {
  for (const auto& [key, element] : {std::pair{"tests", "testcase"},
                                     {"failures", "failure"},
                                     {"errors", "error"},
                                     {"skipped", "skipped"}}) {
    node.append_attribute(key) = node.select_nodes(fmt::format(".//{}", element).c_str()).size();
  }
}

void add_suite(pugi::xml_node suites, const Json& subject, bool counts) {
  const std::string name = text_of(subject["name"]);
  const pugi::xml_node suite = add_element(suites, "testsuite", {{"name", name}});
  const auto add_test = [&](const std::string& test) {
    return add_element(suite, "testcase", {{"classname", "clipcheck." + name}, {"name", test}});
  };
  std::map<std::string, pugi::xml_node> tests;
  for (const Json& property : subject["passed"] != 0 ? subject["properties"] : Json())
    tests[text_of(property)] = add_test(text_of(property));
  for (const Json& failure : all_failures(subject)) {
    pugi::xml_node& test = tests[text_of(failure["property"])];
    if (test.empty()) test = add_test(text_of(failure["property"]));
    if (failure.value("baseline", Json()) == "known" && subject["stopped_early"] == false) {
      add_element(test, "skipped", {{"message", "a known failure, in the baseline"}});
    } else {
      add_element(
          test, "failure",
          {{"message", text_of(failure["sentence"])}, {"type", text_of(failure["property"])}},
          failure_text(failure));
    }
  }
  if (subject["verdict"] == "inconclusive")
    add_element(add_test("verdict"), counts ? "error" : "skipped",
                {{"message", "no case could be judged"}});
  add_element(suite, "system-out", {}, subject_text(subject));
  add_totals(suite);
}

}  // namespace

std::string junit_xml(const Json& report) {
  pugi::xml_document document;
  const pugi::xml_node suites = add_element(document, "testsuites", {{"name", "clipcheck"}});
  for (const Json& subject : report["subjects"])
    add_suite(suites, subject, report["verdict"] == "inconclusive");
  add_totals(suites);
  return xml_text(document);
}

}  // namespace clipcheck::detail
