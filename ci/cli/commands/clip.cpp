// The command clip, which prints exact answers.
#include "account/placed_answer.hpp"
#include "cli/commands/one_case.hpp"
#include "formats/case_reader.hpp"
#include "formats/output_file.hpp"
#include "render/account_forms.hpp"

namespace clipcheck::detail {
namespace {

void warn_of_options_for_solid(const Record& solid, const FileHints& hints,
                               const CaseRequest& request, const Warnings& warnings) {
  const Space& space = space_of(solid.nearest);
  const auto ignore = [&](const char* option, std::string_view why) {
    warnings.once(option, fmt::format("{} is ignored for case {}, because {}", option,
                                      printable(text_of(solid.id)), why));
  };
  if (hints.topology != FileHints{}.topology) ignore("--topology", "a solid has no vertices");
  if (!hints.window.empty() && !space.has_window())
    ignore("--window", "its volume is not a window");
  if (request.image && !has_image(space)) ignore("--viewport", "its volume has no image");
}

}  // namespace

int clip(const std::string& file, const FileHints& hints, const CaseRequest& request) {
  CaseReader reader{TextReader(file, hints)};
  OutputFile out("-");
  const Warnings warnings;
  for (bool is_first = true; const std::optional<Record> record = reader.next(); is_first = false) {
    if (is_solid(record->nearest.primitive))
      warn_of_options_for_solid(*record, hints, request, warnings);
    const Display display = display_of(*record, reader.object(), request.image);
    if (request.text && !is_first) out.write("\n");
    out.write(request.text ? account_text(account_of(*record, reader.object(), display))
                           : placed_case_text(*record, display) + '\n');
    // A program that feeds us cases may be waiting for this answer.
    if (file == "-") out.commit();
  }
  out.commit();
  return 0;
}

}  // namespace clipcheck::detail
