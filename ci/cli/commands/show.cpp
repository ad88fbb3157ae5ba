// Draws one case.
#include "account/display.hpp"
#include "cli/commands/one_case.hpp"
#include "clippers/start.hpp"
#include "formats/case_reader.hpp"
#include "formats/solid_json.hpp"
#include "model/admission.hpp"
#include "render/account_forms.hpp"
#include "render/forms.hpp"
#include "run/exact_values.hpp"

namespace clipcheck::detail {
namespace {

std::pair<std::string, Example> titled_example(Record record, const ClipperSpec& spec) {
  const std::string title = "case " + text_of(record.id);
  if (spec.target.empty())
    return {title,
            {.input = record.nearest,
             .exact =
                 exact_values(answer_of(record), record.finite ? record.exact : std::nullopt,
                              is_solid(record.nearest.primitive) ? std::optional(summary_of(record))
                                                                 : std::nullopt)}};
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

// A clipper is sent a case of clip space under its own convention, and may declare reversed Z. The
// account follows both, so that it describes the picture.
Account account_beside(const Example& example, Record record, const Json& object,
                       const CaseRequest& request) {
  const Convention sent = example.input.volume.convention;
  const bool is_clip_space = space_of(record.nearest).is_clip_space();
  if (is_clip_space && space_of(sent).is_clip_space()) {
    record.nearest.volume.convention = sent;
    if (record.exact) record.exact->volume.convention = sent;
  }
  Display display = display_of(record, object, request.image);
  if (is_clip_space && example.reversed_z && !display.knows_depth)
    display.naming.reversed_z = display.knows_depth = true;
  return account_of(record, object, display);
}

}  // namespace

int show(const std::string& file, const FileHints& hints, const CaseRequest& request,
         const std::string& id, const ClipperSpec& spec, const std::string& out) {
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
  const auto [title, example] = titled_example(*record, spec);
  const Account account = account_beside(example, std::move(*record), reader.object(), request);
  pugi::xml_document svg;
  if (extension == ".svg") add_picture(svg, example, account);
  picture.write(svg.first_child().empty() ? html_of_example(title, example, account)
                                          : xml_text(svg));
  picture.commit();
  // An output with no extension may be standard output, which must hold the page alone.
  if (extension.empty()) return 0;
  OutputFile words("-");
  words.write(account_text(account));
  words.commit();
  return 0;
}

}  // namespace clipcheck::detail
