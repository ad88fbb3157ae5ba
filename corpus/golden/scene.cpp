#include "golden/scene.hpp"

#include <algorithm>
#include <map>

#include "model/admission.hpp"
#include "model/traits.hpp"

namespace clipcheck::detail {
namespace {

// Lists the triangles that share an edge with each. If more than two share one edge, each is linked
// only to the next, so that the lists stay short.
std::vector<std::vector<std::size_t>> neighbours_in(const Scene& scene) {
  std::vector<std::vector<std::size_t>> neighbours(scene.primitives.size());
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::size_t> owners;
  for (std::size_t i = 0; i < scene.primitives.size(); ++i) {
    const std::vector<std::uint32_t>& corners = scene.primitives[i];
    for (std::size_t k = 0; k < 3 && corners.size() == 3; ++k) {
      std::size_t& owner =
          owners.try_emplace(std::minmax(corners[k], corners[(k + 1) % 3]), i).first->second;
      if (owner != i) neighbours[i].push_back(owner);
      if (owner != i) neighbours[owner].push_back(i);
      owner = i;
    }
  }
  return neighbours;
}

bool touches_plane(const Case& input) {
  const std::optional<FastExactResult> exact =
      is_finite(input) ? fast_exact_result(input) : std::nullopt;
  if (!exact || exact->corners.empty()) return false;
  return !exact->outline.wholly_inside || traits_of(input, exact->outline).planes_touched != 0;
}

}  // namespace

std::vector<Case> project(const Scene& scene, const Matrix& camera, const Case& model) {
  std::vector<Case> cases(scene.primitives.size(), model);
  for (std::size_t i = 0; i < cases.size(); ++i) {
    cases[i].primitive = primitive_of(scene.primitives[i].size());
    for (const std::uint32_t point : scene.primitives[i]) {
      const Vec4& p = scene.points[point];
      std::ranges::transform(
          camera, cases[i].vertices.emplace_back().position.begin(), [&](const Vec4& row) {
            return nearest(model.scalar, row[0] * p[0] + row[1] * p[1] + row[2] * p[2] + row[3]);
          });
    }
  }
  return cases;
}

std::vector<Entry> plane_cases(const Scene& scene, const std::vector<Matrix>& cameras,
                               const Case& model) {
  const std::vector<std::vector<std::size_t>> neighbours = neighbours_in(scene);
  std::vector<Entry> entries;
  for (std::size_t view = 0; view < cameras.size(); ++view) {
    const std::vector<Case> cases = project(scene, cameras[view], model);
    std::vector<bool> touches(cases.size());
    std::transform(cases.begin(), cases.end(), touches.begin(), touches_plane);
    std::vector<bool> taken(cases.size());
    const auto take = [&](std::size_t i) {
      taken[i] = true;
      Entry& entry = entries.emplace_back(
          Entry{record_of(fmt::format("view-{}-face-{}", view, i), cases[i]), {}});
      entry.tags = tags_of(entry.record);
      if (!touches[i]) entry.tags.emplace_back("neighbour");
    };
    // The search is depth first, so it follows the line where a plane cuts the mesh.
    std::vector<std::size_t> stack;
    for (std::size_t start = 0; start < cases.size() || !stack.empty();) {
      const std::size_t i = stack.empty() ? start++ : stack.back();
      if (!stack.empty()) stack.pop_back();
      if (taken[i] || !touches[i]) continue;
      take(i);
      for (const std::size_t next : neighbours[i]) {
        if (!taken[next] && !touches[next]) take(next);
        if (!taken[next]) stack.push_back(next);
      }
    }
  }
  return entries;
}

}  // namespace clipcheck::detail
