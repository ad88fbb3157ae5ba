#include "golden/corpus_writer.hpp"

#include <algorithm>

#include "clipcheck/oracle/detail/shape.hpp"
#include "formats/case_reader.hpp"
#include "formats/in_order.hpp"

namespace clipcheck::detail {
namespace {

constexpr std::size_t records_a_task = 128;

void widen(CsvShape& shape, const Case& input) {
  shape.polygons |= !Shape(input).is_simplex() && !Shape(input).is_solid();
  shape.windows |= space_of(input).has_window();
}

void write_record(const CorpusPlan& plan, Format format, const Entry& entry, std::uint64_t index,
                  std::vector<ExactVertex>& buffer, std::string& out) {
  if (format == Format::jsonl) return write_golden_line(entry, index, buffer, out);
  Json record = golden_json(entry, index);
  out += format == Format::csv ? csv_row(std::move(record), plan.shape, plan.header)
                               : c_header_record(record, entry.record.nearest, plan.warnings);
}

}  // namespace

Format format_of(const std::string& path) {
  std::filesystem::path name = lower_case(path);
  if (packing_of(path) != Packing::none) name = name.stem();
  const std::string extension = name.extension().string();
  if (extension == ".csv") return Format::csv;
  return extension == ".h" || extension == ".hpp" ? Format::c : Format::jsonl;
}

CorpusPlan plan_for(const Recipe& recipe) {
  const auto shared =
      std::make_shared<const std::pair<Recipe, Schedule>>(recipe, Schedule(recipe.profile));
  return {recipe.header(),
          {std::ranges::count(recipe.profile.primitives, Primitive::polygon) != 0,
           std::ranges::any_of(recipe.profile.conventions,
                               [](Convention c) { return space_of(c).has_window(); })},
          [shared](std::uint64_t index) {
            return [&both = *shared, index] { return both.first.entry(index, both.second); };
          }};
}

CorpusPlan plan_for(std::vector<Entry> entries, const Json& origin) {
  CorpusPlan plan{{{"clipcheck_corpus", corpus_version}, {"cases", entries.size()}}};
  plan.header.update(origin);
  for (const Entry& entry : entries) widen(plan.shape, entry.record.nearest);
  plan.entry = [shared = std::make_shared<const std::vector<Entry>>(std::move(entries))](
                   std::uint64_t index) { return [&entry = shared->at(index)] { return entry; }; };
  return plan;
}

CorpusPlan plan_for(const Rereadable& file) {
  CorpusPlan plan;
  std::uint64_t cases = 0;
  for (CaseReader reader(file.open()); const std::optional<Record> record = reader.next();
       ++cases) {
    require_roundable(*record, reader.place());
    widen(plan.shape, record->nearest);
  }
  plan.header = {{"clipcheck_corpus", corpus_version}, {"cases", cases}};
  plan.entry = [reader = std::make_shared<CaseReader>(file.open())](std::uint64_t /*index*/) {
    std::optional<Record> record = reader->next();
    if (!record) throw InputError("{}: the file changed while it was read", reader->place());
    return [record = std::move(*record), object = reader->object()] {
      return entry_of(record, object);
    };
  };
  return plan;
}

void write_corpus(const CorpusPlan& plan, Format format, unsigned jobs, OutputFile& out) {
  const auto cases = plan.header.at("cases").get<std::uint64_t>();
  if (cases == 0) throw InputError("there is no case to write");
  out.write(format == Format::csv ? csv_names(plan.shape)
            : format == Format::c ? c_header_start(plan.header)
                                  : dump(plan.header) + '\n');
  std::uint64_t next = 0;
  InOrder<std::string> work;
  work.next = [&]() -> InOrder<std::string>::Task {
    const std::uint64_t first = next;
    std::vector<std::function<Entry()>> entries;
    while (next < cases && entries.size() < records_a_task) entries.push_back(plan.entry(next++));
    if (entries.empty()) return {};
    return [&, first, entries = std::move(entries)](unsigned /*job*/) {
      std::string text;
      std::vector<ExactVertex> buffer;
      for (std::size_t i = 0; i < entries.size(); ++i)
        write_record(plan, format, entries[i](), first + i, buffer, text);
      return packed(std::move(text), out.packing());
    };
  };
  work.deliver = [&](const std::string& frame) {
    out.write_packed(frame);
    return true;
  };
  work.run(jobs);
  if (format == Format::c) out.write(c_header_end());
  out.commit();
}

}  // namespace clipcheck::detail
