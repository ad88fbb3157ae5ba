#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "generate/families.hpp"
#include "model/admission.hpp"
#include "model/precision.hpp"
#include "model/traits.hpp"
#include "run/search.hpp"

namespace clipcheck::detail {
namespace {

constexpr std::size_t most_pooled_vertices = 16;

std::size_t octaves(double ratio, int step, int most) {
  return !(ratio > 1) ? 0 : static_cast<std::size_t>(std::min(std::ilogb(ratio) / step, most - 1));
}

// Numbers the things that are true of a case. They must stay below 256, so that a pair of them fits
// in a signature.
class FactList {
 public:
  void one_of(std::size_t value, std::size_t choices) {
    list.push_back(next_ + std::min(value, choices - 1));
    next_ += choices;
  }
  void each_of(std::uint64_t bits, std::size_t choices) {
    for (std::size_t i = 0; i < choices; ++i) {
      if ((bits >> i & 1) != 0) list.push_back(next_ + i);
    }
    next_ += choices;
  }

  boost::container::small_vector<std::size_t, 48> list;

 private:
  std::size_t next_ = 0;
};

}  // namespace

std::vector<std::uint16_t> signatures_of(const Case& input, const Outline& outline) {
  const Traits traits = traits_of(input, outline);
  double least_w = HUGE_VAL;
  for (const Vertex& vertex : input.vertices)
    least_w = std::min(least_w, vertex.position[3] > 0 ? vertex.position[3] : HUGE_VAL);
  const double largest = largest_coordinate(input);
  FactList facts;
  facts.each_of(traits.named.to_ullong(), 40);
  facts.each_of(traits.planes_touched, 8);
  facts.each_of(traits.planes_lain_in, 8);
  facts.each_of(outline.planes_cut, 8);
  facts.each_of(traits.outcodes[0] | traits.outcodes[1] | traits.outcodes[2], 8);
  facts.one_of(static_cast<std::size_t>(std::popcount(traits.planes_touched)), 8);
  facts.one_of(outline.corners, 16);
  facts.one_of(input.vertices.size(), 6);
  facts.one_of(static_cast<std::size_t>(input.volume.convention), 9);
  facts.one_of(static_cast<std::size_t>(input.scalar), 3);
  facts.one_of(octaves(largest / least_w, 4, 8), 8);
  facts.one_of(largest < 1 ? octaves(1 / largest, 16, 4) : 4 + octaves(largest, 16, 4), 8);
  // A fault shows mostly where something is visible. So each pair has two signatures, one for a
  // visible case and one for a hidden one, which are its two orders.
  const bool visible = outline.corners >= std::min<std::size_t>(input.vertices.size(), 3);
  std::vector<std::uint16_t> signatures;
  signatures.reserve(facts.list.size() * facts.list.size() / 2);
  for (std::size_t i = 0; i < facts.list.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      signatures.push_back(static_cast<std::uint16_t>(facts.list[visible ? i : j] << 8 |
                                                      facts.list[visible ? j : i]));
    }
  }
  return signatures;
}

// Picks a few signatures, and takes the case of the rarest, since least is known about that one.
const Case& Pool::pick(Random& random) const {
  if (random.one_in(16) || seen_.empty()) return cases_[worst_];
  std::uint16_t rarest = random.pick(seen_);
  for (std::size_t more = random.below(4); more > 0; --more) {
    const std::uint16_t next = random.pick(seen_);
    if (sightings_[next] < sightings_[rarest]) rarest = next;
  }
  return cases_[holder_[rarest]];
}

Block Pool::propose(std::size_t size) {
  std::unique_lock lock(mutex_);
  Block block{std::exchange(next_index_, next_index_ + size)};
  Random random(~seed_, block.first_index);
  std::vector<Case> parents;
  for (std::size_t i = 0; i < size && !cases_.empty(); ++i) parents.push_back(pick(random));
  lock.unlock();

  const std::vector<const Family*> families = families_for(profile_);
  for (std::size_t i = 0; i < size; ++i) {
    const bool fresh = parents.empty() || random.one_in(4);
    Case input = fresh ? generate(*random.pick(families), profile_, seed_, block.first_index + i)
                       : parents[i];
    for (int changes = random.integer(fresh ? 0 : 1, 3); changes > 0; --changes) {
      input =
          mutate(input, parents.empty() ? input : parents[random.below(size)], profile_, random);
    }
    block.cases.push_back(std::move(input));
  }
  block.origins.assign(size, "search");
  return block;
}

Tally Pool::try_block(Examiner& examiner, Block block) {
  std::vector<Case> tried = block.cases;
  std::vector<Outcome> outcomes;
  Tally tally = examiner.examine(std::move(block), &outcomes);
  std::vector<std::vector<std::uint16_t>> signatures(outcomes.size());
  for (std::size_t i = 0; i < outcomes.size(); ++i) {
    // A case that makes the clipper hang or crash would have offspring that do the same.
    const bool usable = outcomes[i].broken == nullptr || !outcomes[i].broken->incident;
    if (usable && longest_outline(tried[i]) <= most_pooled_vertices)
      signatures[i] = signatures_of(tried[i], outcomes[i].outline);
  }

  const std::scoped_lock lock(mutex_);
  for (std::size_t i = 0; i < outcomes.size(); ++i) {
    const std::size_t known = seen_.size();
    for (const std::uint16_t signature : signatures[i]) {
      if (sightings_[signature] == 0) seen_.push_back(signature);
      if (sightings_[signature] == 0)
        holder_[signature] = static_cast<std::uint32_t>(cases_.size());
      sightings_[signature] += sightings_[signature] < UINT32_MAX ? 1 : 0;
    }
    const bool worse = !signatures[i].empty() && outcomes[i].units > worst_units_;
    if (worse) worst_ = cases_.size();
    worst_units_ = std::max(worst_units_, outcomes[i].units);
    if (worse || seen_.size() > known) cases_.push_back(std::move(tried[i]));
  }
  return tally;
}

Pool::Status Pool::status() const {
  const std::scoped_lock lock(mutex_);
  return {cases_.size(), seen_.size()};
}

std::vector<Case> Pool::cases_from(std::size_t first) const {
  const std::scoped_lock lock(mutex_);
  return {cases_.begin() + static_cast<std::ptrdiff_t>(first), cases_.end()};
}

}  // namespace clipcheck::detail
