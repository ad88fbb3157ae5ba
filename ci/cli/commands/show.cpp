// Draws one case.
#include "cli/commands/commands.hpp"
#include "clippers/start.hpp"
#include "formats/case_reader.hpp"
#include "model/admission.hpp"
#include "render/forms.hpp"
#include "run/exact_values.hpp"

namespace clipcheck::detail {
namespace {

std::pair<std::string, Example> titled_example(Record record, const ClipperSpec& spec) {
  const std::string title = "case " + text_of(record.id);
  if (spec.target.empty())
    return {
        title,
        {.input = record.nearest,
         .exact = exact_values(answer_of(record), record.finite ? record.exact : std::nullopt)}};
  const std::unique_ptr<ClipperUnderTest> clipper = start(spec);
  const Profile& profile = clipper->profile();
  if (admit(record.nearest, profile) != Admission::admitted)
    throw InputError("{} does not take {} at this level", profile.name, printable(title));
  const Answer answer = clipper->clip_one(record.nearest);
  const Outcome outcome = judge(record.nearest, answer, profile);
  const std::string result = outcome.broken != nullptr
                                 ? fmt::format("breaks {}", outcome.broken->name)
                             : outcome.doubt ? "inconclusive"
                                             : "pass";
  return {fmt::format("{}, {}: {}", title, profile.name, result),
          example_of({record.nearest, answer}, profile, outcome.broken)};
}

}  // namespace

int show(const std::string& file, const FileHints& hints, const std::string& id,
         const ClipperSpec& spec, const std::string& out) {
  const std::string extension = lower_case(std::filesystem::path(out).extension().string());
  if (!extension.empty() && extension != ".svg" && extension != ".html" && extension != ".htm")
    throw InputError("{}: show writes .svg or .html, and not {}", out, printable(extension));
  OutputFile picture(out);
  CaseReader reader{TextReader(file, hints),
                    spec.target.empty() ? Members::together : Members::apart};
  std::optional<Record> record = reader.next();
  while (record && !id.empty() && text_of(record->id) != id) record = reader.next();
  if (!record)
    throw InputError("{}: there is no case{}", file,
                     id.empty() ? "" : " with the id " + printable(id));
  const auto [title, example] = titled_example(std::move(*record), spec);
  pugi::xml_document svg;
  if (extension == ".svg") add_picture(svg, example, nullptr);
  picture.write(svg.first_child().empty() ? html_of_example(title, example) : xml_text(svg));
  picture.commit();
  return 0;
}

}  // namespace clipcheck::detail
