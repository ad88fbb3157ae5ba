#include "generate/block.hpp"

namespace clipcheck::detail {

Block generate_block(const Profile& profile, std::uint64_t seed, std::uint64_t first_index,
                     std::size_t size, ClipperUnderTest* clipper) {
  const Schedule schedule(profile);
  Block block{first_index};
  block.cases.reserve(size);
  block.origins.reserve(size);
  block.drawn.reserve(size);
  for (std::uint64_t index = first_index; index < first_index + size; ++index) {
    const Family& family = schedule.at(index);
    Setting& setting = block.drawn.emplace_back(Block::Drawn{family.kind}).setting;
    const Case& input = block.cases.emplace_back(generate(family, profile, seed, index, &setting));
    if (clipper != nullptr) clipper->foresee(input);
    block.origins.emplace_back(family.name);
  }
  return block;
}

}  // namespace clipcheck::detail
