// Writes a golden corpus, a record at a time.
#pragma once

#include <functional>

#include "formats/csv.hpp"
#include "formats/output_file.hpp"
#include "golden/golden.hpp"

namespace clipcheck::detail {

enum class Format { jsonl, csv, c };

/// By the extension, before any .gz or .zst: .csv, .h or .hpp, and JSON Lines for any other.
Format format_of(const std::string& path);

struct CorpusPlan {
  Json header;  ///< its "cases" says how many entries there are
  CsvShape shape{};
  /// Called for each index in turn, by one thread at a time. What it returns runs on any.
  std::function<std::function<Entry()>(std::uint64_t index)> entry{};
};

CorpusPlan plan_for(const Recipe& recipe);

/// `origin` has more keys for the header.
CorpusPlan plan_for(std::vector<Entry> entries, const Json& origin);

/// The cases of a file, which is read twice.
CorpusPlan plan_for(const Rereadable& file);

/// Commits the file. The bytes do not depend on `jobs`.
void write_corpus(const CorpusPlan& plan, Format format, unsigned jobs, OutputFile& out);

std::string c_header_start(const Json& header);
std::string c_header_record(const Json& record, const Case& input);
std::string c_header_end();

}  // namespace clipcheck::detail
