#include "clipcheck/properties/detail/tally.hpp"

#include <algorithm>

#include "clipcheck/oracle/detail/walls.hpp"
#include "clipcheck/properties/detail/shrink.hpp"

namespace clipcheck::detail {
namespace {

std::string_view w_signs_of(const Case& input) {
  const auto [low, high] = std::ranges::minmax_element(
      input.vertices, {}, [](const Vertex& vertex) { return vertex.position[3]; });
  if (low->position[3] > 0) return "positive";
  if (high->position[3] < 0) return "negative";
  return low->position[3] < 0 && high->position[3] > 0 ? "mixed" : "zero";
}

}  // namespace

void count(Counts& counts, std::string_view key, std::uint64_t times) {
  const auto found = counts.find(key);
  (found != counts.end() ? found : counts.emplace(key, 0).first)->second += times;
}

void Coverage::add(const Case& input, const Outline& outline) {
  count(primitives, name(input.primitive));
  count(w_signs, w_signs_of(input));
  count(answer_sizes, outline.corners > 16 ? "17+" : std::to_string(outline.corners));
  if (outline.walls_cut == 0 || outline.corners == 0) return;
  const Walls<double> walls = walls_of(input);
  for (std::size_t i = 0; i < walls.size(); ++i) {
    if ((outline.walls_cut >> i & 1) != 0) count(walls_cut, walls[i].name);
  }
}

void Coverage::add(const Coverage& other) {
  for (const auto part : {&Coverage::families, &Coverage::primitives, &Coverage::walls_cut,
                          &Coverage::w_signs, &Coverage::answer_sizes}) {
    for (const auto& [key, times] : other.*part) count(this->*part, key, times);
  }
}

void Errors::add(Errors&& other) {
  units = std::max(units, other.units);
  const auto rank = [](const Farthest& f) { return std::pair(-f.pixels, f.index); };
  if (other.farthest && (!farthest || rank(*other.farthest) < rank(*farthest)))
    farthest = std::move(other.farthest);
  for (const auto& [family, pixels] : other.pixels_by_family) {
    pixels_by_family[family] = std::max(pixels_by_family[family], pixels);
  }
  for (std::size_t i = 0; i < pixel_counts.size(); ++i) pixel_counts[i] += other.pixel_counts[i];
}

void Tally::add(Failure failure) {
  const auto known = failures.find(failure.finding.property);
  if (known == failures.end()) {
    failures.emplace(failure.finding.property, std::move(failure));
    return;
  }
  const auto rank = [](const Failure& f) {
    return std::pair(complexity(f.finding.first.input), f.index);
  };
  const std::uint64_t total = known->second.count + failure.count;
  if (rank(failure) < rank(known->second)) known->second = std::move(failure);
  known->second.count = total;
}

void Tally::add(Tally&& other) {
  cases += other.cases;
  failed += other.failed;
  inconclusive += other.inconclusive;
  out_of_range += other.out_of_range;
  skipped += other.skipped;
  stopped |= other.stopped;
  coverage.add(other.coverage);
  errors.add(std::move(other.errors));
  for (auto& [property, failure] : other.failures) add(std::move(failure));
}

}  // namespace clipcheck::detail
