// The command clip, which prints exact answers.
#include "account/placed_answer.hpp"
#include "cli/commands/one_case.hpp"
#include "formats/case_reader.hpp"
#include "formats/output_file.hpp"
#include "render/account_forms.hpp"

namespace clipcheck::detail {

int clip(const std::string& file, const FileHints& hints, const CaseRequest& request) {
  CaseReader reader{TextReader(file, hints)};
  OutputFile out("-");
  for (bool is_first = true; const std::optional<Record> record = reader.next(); is_first = false) {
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
