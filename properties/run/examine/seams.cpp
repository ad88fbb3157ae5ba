#include "run/examine/seams.hpp"

#include <map>

#include "run/examine/follow_ups.hpp"

namespace clipcheck::detail {

bool Seams::check_seam(std::size_t i, const Exchange& neighbour) {
  std::optional<Failure> crack = FollowUp{&no_cracks, 0}.failure_of_relation(
      neighbour, examined_.cases[i].exchange, examined_.profile);
  if (crack) cracks_.emplace_back(i, std::move(*crack));
  return crack.has_value();
}

void Seams::check_in_mesh(std::size_t i) {
  ExaminedCase& second = examined_.cases[i];
  const bool ends_a_pair = examined_.family_kind_of(second) == Family::Kind::mesh && i > 0 &&
                           examined_.index_of(second) % 2 == 1;
  if (!ends_a_pair || !Shape(second.exchange.input).is_triangle()) return;
  const ExaminedCase& first = examined_.cases[i - 1];
  second.lacks_follow_up = first.outcome.broken != nullptr;
  if (!second.lacks_follow_up) check_seam(i, first.exchange);
}

void Seams::check_in_file() {
  if (examined_.block.kind == Block::Kind::generated || is_summary(examined_.profile.output))
    return;
  const std::vector<ExaminedCase>& cases = examined_.cases;
  std::map<std::array<Vec4, 2>, std::size_t> first_with_edge;
  for (std::size_t i = 0; i < cases.size(); ++i) {
    const Exchange& second = cases[i].exchange;
    const std::vector<Vertex>& v = second.input.vertices;
    if (v.size() != 3 || !cases[i].failures.empty() || !is_finite(second.input)) continue;
    for (std::size_t k = 0; k < 3; ++k) {
      const auto [low, high] = std::minmax(v[k].position, v[(k + 1) % 3].position);
      const std::size_t j = first_with_edge.try_emplace({low, high}, i).first->second;
      const Exchange& first = cases[j].exchange;
      const bool alike = first.input.volume == second.input.volume &&
                         first.input.matrix == second.input.matrix &&
                         first.input.scalar == second.input.scalar;
      if (j != i && alike && check_seam(i, first)) break;
    }
  }
}

}  // namespace clipcheck::detail
