// JUnit XML: a suite for each clipper, and a test for each property and each further finding. It
// keeps to the schema of Jenkins' xUnit plugin.
#include "render/forms.hpp"

namespace clipcheck::detail {
namespace {

std::size_t count_of_elements(pugi::xml_node node, const char* element) {
  return node.select_nodes(fmt::format(".//{}", element).c_str()).size();
}

void add_time(pugi::xml_node node, double seconds) {
  node.append_attribute("time") = fmt::format("{:.3f}", seconds).c_str();
}

void add_totals(pugi::xml_node node, double seconds) {
  for (const auto& [key, element] :
       {std::pair{"tests", "testcase"}, {"failures", "failure"}, {"errors", "error"}})
    node.append_attribute(key) = count_of_elements(node, element);
  add_time(node, seconds);
}

std::string why_not_failing(const Finding& finding) {
  if (!finding.is_news()) return "a known failure, in the baseline";
  return fmt::format("its harm is {}, which does not fail at this level", name_of(finding.harm));
}

class JunitSuite {
 public:
  JunitSuite(pugi::xml_node suites, const std::string& name)
      : node(add_element(suites, "testsuite", {{"name", name}})),
        class_name_("clipcheck." + name) {}

  /// The test of this name, which passes until it is given a result.
  pugi::xml_node test(const std::string& name) {
    const pugi::xml_node found = node.find_child_by_attribute("testcase", "name", name.c_str());
    return found.empty()
               ? add_element(node, "testcase", {{"classname", class_name_}, {"name", name}})
               : found;
  }

  /// Returns the test of a property. If that already has a result, it adds another, such as
  /// "winding (2)".
  pugi::xml_node vacant_test(const std::string& property) {
    pugi::xml_node next = test(property);
    for (int n = 2; !next.first_child().empty(); ++n)
      next = test(fmt::format("{} ({})", property, n));
    return next;
  }

  void skip(std::string_view property, const std::string& reason, std::string_view text = {}) {
    add_element(vacant_test(std::string(property)), "skipped", {{"message", reason}}, text);
  }

  pugi::xml_node node;

 private:
  std::string class_name_;
};

// Findings that fail the run are added first, so that they lead the suite and get the unnumbered
// names.
void add_findings(JunitSuite& suite, const JudgedClipper& clipper) {
  for (const Finding& finding : clipper.verdict->findings) {
    if (!finding.fails()) continue;
    const Property& property = *finding.property;
    const std::string name(property.name);
    add_element(suite.vacant_test(name), "failure",
                {{"message", std::string(property.sentence)}, {"type", name}},
                finding_text(finding));
  }
  for (const Finding& finding : clipper.verdict->findings) {
    // One test is enough for what the baseline knows of a property.
    const bool adds_nothing =
        !finding.is_news() &&
        !suite.test(std::string(finding.property->name)).first_child().empty();
    if (!finding.fails() && !adds_nothing)
      suite.skip(finding.property->name, why_not_failing(finding),
                 finding.is_news() ? finding_text(finding) : "");
  }
  for (const Finding& other : consequences(*clipper.report, *clipper.verdict)) {
    suite.skip(other.property->name,
               fmt::format("broken {} times, by a fault that another test reports", other.times),
               other.property->sentence);
  }
  for (const auto& [property, times] : clipper.report->totals.allowed)
    suite.skip(property, fmt::format("waived by --allow, and broken {} times", times));
}

void add_suite(pugi::xml_node suites, const JudgedClipper& clipper, Status whole_run) {
  JunitSuite suite(suites, clipper.title());
  add_findings(suite, clipper);
  if (clipper.verdict->status == Status::no_verdict) {
    add_element(suite.test("verdict"), whole_run == Status::no_verdict ? "error" : "skipped",
                {{"message", clipper.verdict->lack}});
  } else if (clipper.report->passed() > 0) {
    for (const Property* property : checked_properties(*clipper.report))
      suite.test(std::string(property->name));
  }
  add_element(suite.node, "system-out", {}, clipper_text(clipper, true));
  // All properties are checked on each case at once, so the time is shared evenly among them.
  const double seconds = clipper.report->seconds;
  const auto tests = static_cast<double>(count_of_elements(suite.node, "testcase"));
  for (const pugi::xml_node test : suite.node.children("testcase")) add_time(test, seconds / tests);
  add_totals(suite.node, seconds);
  suite.node.append_attribute("skipped") = count_of_elements(suite.node, "skipped");
}

}  // namespace

std::string junit_xml(const Report& report, const Verdict& verdict) {
  pugi::xml_document document;
  const pugi::xml_node suites = add_element(document, "testsuites", {{"name", "clipcheck"}});
  double seconds = 0;
  for (const JudgedClipper& clipper : failing_first(report, verdict)) {
    add_suite(suites, clipper, verdict.status);
    seconds += clipper.report->seconds;
  }
  add_totals(suites, seconds);
  return xml_text(document);
}

}  // namespace clipcheck::detail
