#include "gate/sources.hpp"

#include "formats/case_reader.hpp"

namespace clipcheck::detail {

IndexRange Shard::part_of(std::uint64_t cases, std::uint64_t step) const {
  const auto start_of = [&](std::uint64_t i) {
    return i == count ? cases : (cases / count * i + cases % count * i / count) / step * step;
  };
  return {start_of(index - 1), start_of(index)};
}

WorkSource indexed_cases(IndexRange range, std::function<Tally(Examiner&, IndexRange)> examine) {
  // Each block costs a round trip to the clipper's process. A long run uses larger blocks, since it
  // still has enough of them to keep many jobs busy.
  const std::uint64_t size = range.size() < 400 * block_size ? block_size : 2 * block_size;
  return [range, size, examine = std::make_shared<decltype(examine)>(std::move(examine))](
             std::uint64_t most) mutable -> Work {
    const IndexRange block = range.take_block(std::min(size, most));
    if (block.size() == 0) return {};
    return [examine, block](Examiner& examiner) { return (*examine)(examiner, block); };
  };
}

std::string arguments_of(const FileHints& hints) {
  const auto option = [](const char* flag, const std::string& value, const std::string& usual) {
    return value == usual ? "" : fmt::format(" {}={}", flag, shell_quoted(value));
  };
  return option("--window", hints.window, "") + option("--convention", hints.convention, "") +
         option("--topology", hints.topology, FileHints{}.topology);
}

WorkSource file_cases(TextReader text, IndexRange range, Block::Kind kind) {
  const auto reader = std::make_shared<CaseReader>(std::move(text), Members::apart);
  for (std::uint64_t skipped = 0; skipped < range.first && reader->next_unparsed();) ++skipped;
  return [reader, range, kind](std::uint64_t most) mutable -> Work {
    const IndexRange part = range.take_block(std::min(block_size, most));
    const auto unparsed = std::make_shared<std::vector<std::function<Record()>>>();
    while (unparsed->size() < part.size()) {
      std::function<Record()> one = reader->next_unparsed();
      if (!one) break;
      unparsed->push_back(std::move(one));
    }
    if (unparsed->empty()) {
      // An empty part means that the run ended before the file did, and then nothing is missing.
      range.end = range.first;
      return cut_off_by(part.size() > 0 ? reader->shortfall() : 0);
    }
    // The file ended early. Keep the range open, so that the next call reports what is missing.
    if (unparsed->size() < part.size()) range.first = part.first + unparsed->size();
    return [unparsed, first = part.first, kind](Examiner& examiner) {
      Block block{.first_index = first, .kind = kind};
      block.cases.reserve(unparsed->size());
      for (const std::function<Record()>& parse : std::exchange(*unparsed, {})) {
        Record record = parse();
        block.cases.push_back(std::move(record.nearest));
        block.origins.push_back("id " + excerpt(record.id));
      }
      return examiner.examine(std::move(block));
    };
  };
}

Work cut_off_by(std::uint64_t cases) {
  if (cases == 0) return {};
  return [cases](Examiner& /*examiner*/) {
    Tally tally;
    tally.cut_off = cases;
    return tally;
  };
}

std::map<std::uint64_t, Case> cases_at(TextReader text, std::span<const std::uint64_t> indices,
                                       const Profile& profile) {
  std::map<std::uint64_t, Case> cases;
  CaseReader reader(std::move(text), Members::apart);
  for (std::uint64_t index = 0; !indices.empty(); ++index) {
    const std::function<Record()> parse = reader.next_unparsed();
    if (!parse) break;
    if (index != indices.front()) continue;
    indices = indices.subspan(1);
    if (Case input = parse().nearest; admit(input, profile) == Admission::admitted)
      cases.emplace(index, std::move(input));
  }
  return cases;
}

WorkSource one_after_another(WorkSource first, WorkSource second) {
  return [first = std::move(first), second = std::move(second)](std::uint64_t most) {
    Work work = first(most);
    return work ? work : second(most);
  };
}

// FNV-1a. It guards against a mix-up, and not against an attack.
CorpusSummary summary_of(TextReader text) {
  CorpusSummary summary;
  std::uint64_t hash = 0xcbf29ce484222325;
  CaseReader reader(std::move(text), Members::apart);
  for (; const std::optional<Record> record = reader.next(); ++summary.cases) {
    for (const unsigned char c : case_text(*record)) hash = (hash ^ c) * 0x100000001b3;
  }
  summary.cut_off = reader.shortfall();
  summary.digest = fmt::format("{:016x}", hash);
  return summary;
}

}  // namespace clipcheck::detail
