#include "run/tally.hpp"

#include <algorithm>
#include <bit>

#include "clipcheck/oracle/detail/planes.hpp"

namespace clipcheck::detail {
namespace {

constexpr std::array<std::string_view, 4> sign_names{"positive", "negative", "mixed", "zero"};

std::size_t w_signs_of(const Case& input) {
  const auto [low, high] = std::ranges::minmax_element(
      input.vertices, {}, [](const Vertex& vertex) { return vertex.position[3]; });
  if (low->position[3] > 0) return 0;
  if (high->position[3] < 0) return 1;
  return low->position[3] < 0 && high->position[3] > 0 ? 2 : 3;
}

Counts named(std::span<const std::uint64_t> row, const auto& name_of) {
  Counts counts;
  for (std::size_t i = 0; i < row.size(); ++i) {
    if (row[i] != 0) count(counts, name_of(i), row[i]);
  }
  return counts;
}

std::string_view primitive_name(std::size_t i) { return name(static_cast<Primitive>(i)); }

}  // namespace

std::uint64_t count_of(const Counts& counts, std::string_view key) {
  const auto found = counts.find(key);
  return found == counts.end() ? 0 : found->second;
}

void count(Counts& counts, std::string_view key, std::uint64_t times) {
  const auto found = counts.find(key);
  (found != counts.end() ? found : counts.emplace(key, 0).first)->second += times;
}

Coverage::Coverage(const Counts& primitives, const Counts& planes_cut, const Counts& w_signs,
                   const Counts& answer_sizes) {
  for (std::size_t i = 0; i < names(Primitive{}).size(); ++i)
    primitives_[i] = count_of(primitives, primitive_name(i));
  for (std::size_t i = 0; i < plane_role_names.size(); ++i)
    planes_cut_[i] = count_of(planes_cut, plane_role_names[i]);
  for (std::size_t i = 0; i < sign_names.size(); ++i)
    w_signs_[i] = count_of(w_signs, sign_names[i]);
  for (std::size_t i = 0; i < answer_sizes_.size(); ++i)
    answer_sizes_[i] = count_of(answer_sizes, size_name(i));
}

std::string Coverage::size_name(std::size_t size) {
  return std::to_string(size) + (size + 1 == Row().size() ? "+" : "");
}

void Coverage::add(const Case& input, const Outline& outline) {
  ++primitives_[static_cast<std::size_t>(input.primitive)];
  ++w_signs_[w_signs_of(input)];
  ++answer_sizes_[std::min(outline.corners, answer_sizes_.size() - 1)];
  if (outline.corners == 0) return;
  // This runs for every case. The first planes of a volume are in the order of their roles, so the
  // list of its planes is built only if a later one cuts.
  const Space& space = space_of(input);
  const bool near_comes_first =
      space.is_clip_space() && !space.depth_descends() && !input.volume.depth_clamp;
  const std::size_t in_place = near_comes_first                            ? 6
                               : space.has_sides() && !space.has_polygon() ? 4
                                                                           : 0;
  for (std::size_t i = 0; i < in_place; ++i) planes_cut_[i] += outline.planes_cut >> i & 1;
  for (std::uint32_t planes = outline.planes_cut >> in_place; planes != 0; planes &= planes - 1) {
    const std::size_t i = in_place + static_cast<std::size_t>(std::countr_zero(planes));
    ++planes_cut_[static_cast<std::size_t>(planes_of(input)[i].role)];
  }
}

void Coverage::add(const Coverage& other) {
  for (const auto row : {&Coverage::primitives_, &Coverage::planes_cut_, &Coverage::w_signs_,
                         &Coverage::answer_sizes_}) {
    std::ranges::transform(this->*row, other.*row, (this->*row).begin(), std::plus());
  }
}

Counts Coverage::primitives() const { return named(primitives_, primitive_name); }

Counts Coverage::planes_cut() const {
  return named(planes_cut_, [](std::size_t i) { return plane_role_names.at(i); });
}

Counts Coverage::w_signs() const {
  return named(w_signs_, [](std::size_t i) { return sign_names.at(i); });
}

Counts Coverage::answer_sizes() const { return named(answer_sizes_, size_name); }

void GroupSummary::add(const GroupSummary& other) {
  for (const auto& [source, times] : other.sources) count(sources, source, times);
  units = std::max(units, other.units);
  harm = std::max(harm, other.harm);
}

void Tally::refuse(Admission admission) {
  ++(admission == Admission::not_taken ? skipped : cases);
  if (admission != Admission::not_taken)
    add(admission == Admission::not_flat ? warped_polygon : beyond_range);
}

void Tally::add(const Reason& reason) {
  ++inconclusive;
  count(reasons, reason.name);
}

void Tally::add(FailureGroup group) {
  auto& groups = group.smallest.warning ? warnings : failures;
  const auto found = groups.find(group.smallest.property);
  if (found == groups.end()) {
    groups.emplace(group.smallest.property, std::move(group));
    return;
  }
  FailureGroup& known = found->second;
  if (std::pair(group.complexity, group.index) < std::pair(known.complexity, known.index))
    std::swap(known, group);
  known.add(group);
}

void Tally::add(IndexedFailure failure) {
  const auto kind_of = [](const IndexedFailure& f) {
    return std::tie(f.property, f.symptom.harm, f.counted_under, f.source);
  };
  for (std::size_t i = most_indexed_failures; i < indexed_failures.size(); ++i) {
    IndexedFailure& known = indexed_failures[i];
    if (kind_of(known) != kind_of(failure)) continue;
    // Keep the worst to stand for them all, so that no measured error is lost.
    if (failure.symptom.pixels > known.symptom.pixels) std::swap(known, failure);
    known.times += failure.times;
    return;
  }
  indexed_failures.push_back(std::move(failure));
}

bool Tally::fails_at(Level level) const {
  return std::ranges::any_of(failures,
                             [&](const auto& entry) { return gates(entry.second.harm, level); });
}

std::uint64_t Totals::saved_cases() const {
  const auto saved = sources.find("saved");
  return saved == sources.end() ? 0 : saved->second.cases;
}

std::uint64_t Totals::own_cases() const {
  std::uint64_t sent = 0;
  for (const auto& [name, source] : sources) sent += source.cases;
  return sent - saved_cases();
}

std::uint64_t Totals::scenes_off() const {
  std::uint64_t off = 0;
  for (const auto& [setting, cell] : scenes) off += cell.wrong;
  return off;
}

void Totals::add(Totals&& other) {
  for (const auto total :
       {&Totals::cases, &Totals::failed, &Totals::inconclusive, &Totals::skipped})
    this->*total += other.*total;
  cut_off = std::max(cut_off, other.cut_off);
  stopped |= other.stopped;
  out_of_time |= other.out_of_time;
  wrap_unchecked |= other.wrap_unchecked;
  for (const auto& [reason, times] : other.reasons) count(reasons, reason, times);
  coverage.add(other.coverage);
  for (const auto& [setting, cell] : other.scenes) scenes[setting].add(cell);
  for (const auto& [name, source] : other.sources) {
    Source& ours = sources[name];
    ours = {ours.cases + source.cases, std::max(ours.pixels, source.pixels)};
  }
  units = std::max(units, other.units);
  const auto rank = [](const Farthest& f) { return std::pair(-f.pixels, f.index); };
  if (other.farthest && (!farthest || rank(*other.farthest) < rank(*farthest)))
    farthest = std::move(other.farthest);
  std::ranges::transform(pixel_counts, other.pixel_counts, pixel_counts.begin(), std::plus());
  for (const auto& [name, times] : other.allowed) count(allowed, name, times);
  log.add(other.log);
  waste.add(other.waste);
  for (CorpusFailure& each : other.failed_cases) {
    if (failed_cases.size() < most_failed_cases) failed_cases.push_back(std::move(each));
  }
}

void Tally::add(Tally&& other) {
  trouble += other.trouble;
  for (auto& [property, group] : other.failures) add(std::move(group));
  for (auto& [property, warning] : other.warnings) add(std::move(warning));
  for (IndexedFailure& failure : other.indexed_failures) add(std::move(failure));
  unsure.insert(unsure.end(), other.unsure.begin(), other.unsure.end());
  Totals::add(std::move(other));
}

}  // namespace clipcheck::detail
