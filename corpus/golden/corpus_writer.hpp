// Writes a golden corpus, a record at a time.
#pragma once

#include <functional>

#include "formats/csv.hpp"
#include "formats/error.hpp"
#include "formats/output_file.hpp"
#include "golden/golden.hpp"

namespace clipcheck::detail {

enum class Format { jsonl, csv, c };

/// Chooses by the extension that comes before any .gz or .zst. It is CSV for .csv, C for .h and
/// .hpp, and JSON Lines for any other.
Format format_of(const std::string& path);

struct CorpusPlan {
  Json header;  ///< its "cases" says how many entries there are
  CsvShape shape{};
  /// Called for each index in turn, by one thread at a time. The function that it returns does the
  /// slow work, and may run on any thread.
  std::function<std::function<Entry()>(std::uint64_t index)> entry{};
  Warnings warnings{};  ///< tells of what the format cannot hold
};

CorpusPlan plan_for(const Recipe& recipe);

/// `origin` has more keys for the header.
CorpusPlan plan_for(std::vector<Entry> entries, const Json& origin);

/// A plan for the cases of a file. The file is read twice, because the header needs their number.
CorpusPlan plan_for(const Rereadable& file);

/// Writes the corpus and commits the file. The bytes do not depend on `jobs`.
void write_corpus(const CorpusPlan& plan, Format format, unsigned jobs, OutputFile& out);

std::string c_header_start(const Json& header);
std::string c_header_record(const Json& record, const Case& input, const Warnings& warnings);
std::string c_header_end();

}  // namespace clipcheck::detail
