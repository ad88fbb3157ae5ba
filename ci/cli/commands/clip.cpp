// The command clip, which prints exact answers.
#include "cli/commands/commands.hpp"
#include "formats/case_reader.hpp"
#include "formats/output_file.hpp"

namespace clipcheck::detail {

int clip(const std::string& file, const FileHints& hints) {
  CaseReader reader{TextReader(file, hints)};
  OutputFile out("-");
  while (const std::optional<Record> record = reader.next()) {
    out.write(answered_case_text(*record) + '\n');
    // A program that feeds us cases may be waiting for this answer.
    if (file == "-") out.commit();
  }
  out.commit();
  return 0;
}

}  // namespace clipcheck::detail
