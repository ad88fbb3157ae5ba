// The forms in which a report is written: text, JUnit, GitHub's annotations and HTML. None of them
// judges an answer or runs a clipper.
#pragma once

#include <fmt/format.h>

#include <pugixml.hpp>

#include "render/words.hpp"

namespace clipcheck::detail {

/// The verdict, then each clipper's findings, and then advice.
std::string report_text(const Report& report, const Verdict& verdict, bool verbose);
std::string verdict_text(const Report& report, const Verdict& verdict);
std::string clipper_text(const JudgedClipper& clipper, bool verbose);

/// The lines that say which faults a baseline knows, and which are fixed.
std::string baseline_text(const JudgedClipper& clipper);

/// Lists the ids of the failing cases of a corpus. Unless `in_full`, it lists only the worst few
/// that the baseline does not know.
std::string failed_cases_text(const JudgedClipper& clipper, bool in_full);

std::string finding_text(const Finding& finding);
std::string warning_text(const Finding& warning);
std::string example_text(const Example& example, std::string_view label, bool with_attributes);

/// Whether a failure cannot be understood without the attributes of its case.
bool needs_attributes(const Finding& finding);

/// A label in the margin, and text that may run over several lines.
std::string labelled(std::string_view label, std::string_view text);

/// Breaks text into lines of up to 85 characters, to go beside a label.
std::string wrapped(std::string text);

/// Writes "key: count" for each entry, in lines of up to 80 characters. Keys that are numbers are
/// sorted by value.
std::string counts_text(const Counts& counts);

std::string junit_xml(const Report& report, const Verdict& verdict);

std::string github_annotations(const Report& report, const Verdict& verdict, bool verbose);
std::string github_summary(const Report& report, const Verdict& verdict);

std::string html_page(const Report& report, const Verdict& verdict);

/// Adds an <svg> with views of a case, its exact answer and the clipper's. `broken` is the property
/// that the answer is known to break, if any.
void add_picture(pugi::xml_node parent, const Example& example, const Property* broken);

/// Adds an element. Its attributes and text are escaped, so they may come from anywhere.
pugi::xml_node add_element(
    pugi::xml_node parent, const char* name,
    std::initializer_list<std::pair<const char*, std::string>> attributes = {},
    std::string_view text = {});

std::string xml_text(const pugi::xml_document& document, unsigned format = pugi::format_default);

}  // namespace clipcheck::detail
