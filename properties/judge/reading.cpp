#include "judge/reading.hpp"

#include "geometry/overlay.hpp"
#include "geometry/rings.hpp"
#include "judge/judge.hpp"

namespace clipcheck::detail {
namespace {

// The points of a patch that are within `radius` of some positive multiple of `ray`. Eliminating
// the factor leaves one inequality for each coordinate, and two for each pair.
Region<Wide> along_ray(const Patch& patch, const Point4<Wide>& ray, Wide radius) {
  Region<Wide> region = patch.domain<Wide>();
  for (std::size_t i = 0; i < 4; ++i) {
    const Affine<Wide> own = patch.coordinate<Wide>(i);
    if (ray[i] != 0) region.cut((ray[i] > 0 ? own : -own) + radius);
    for (std::size_t j = 0; j < i; ++j) {
      const auto minor = [&](const Vertex& v) {
        return ray[i] * v.position[j] - ray[j] * v.position[i];
      };
      region.keep_within(patch.function<Wide>(minor), radius * (abs(ray[i]) + abs(ray[j])));
    }
  }
  return region;
}

// Slides a vertex along its ray to the middle of the stretch that is within delta of the input, and
// returns half the length of that stretch. If the ray misses the input, the vertex goes where the
// ray comes close, and the result is 0.
Wide rescale(Vec4& position, const Contract& contract) {
  const auto size_of = [](double x) { return std::abs(x); };
  const auto k =
      static_cast<std::size_t>(std::ranges::max_element(position, {}, size_of) - position.begin());
  if (position[k] == 0) return 0;
  Point4<Wide> ray = widen<Wide>(position);
  for (Wide& x : ray) x /= std::abs(position[k]);
  for (Wide radius = contract.delta();; radius *= 2) {
    Wide low = wide_infinity;
    Wide high = -wide_infinity;
    for (const Patch& patch : contract.source) {
      for (const Point2<Wide>& st : along_ray(patch, ray, radius).corners) {
        const Wide size = ray[k] * patch.coordinate<Wide>(k)(st);
        low = std::min(low, std::max<Wide>(size - radius, 0));
        high = std::max(high, size + radius);
      }
    }
    if (high <= 0) continue;
    for (std::size_t i = 0; i < 4; ++i)
      position[i] = static_cast<double>(ray[i] * (low + high) / 2);
    return radius == contract.delta() ? (high - low) / 2 : 0;
  }
}

using FlatRing = Few<Point2<Wide>>;

// A point that is well inside a ring: the middle of the longest horizontal chord at a few heights.
Point2<Wide> point_within(const FlatRing& ring) {
  const auto [low, high] =
      std::ranges::minmax(ring, {}, [](const Point2<Wide>& p) { return p[1]; });
  Point2<Wide> best = ring.front();
  Wide longest = 0;
  for (const Wide share : {0.51, 0.37, 0.63, 0.23, 0.77, 0.09, 0.91}) {
    const Wide y = part_way(low[1], high[1], share);
    std::vector<Wide> xs;
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Point2<Wide>& a = ring[i];
      const Point2<Wide>& b = ring[(i + 1) % ring.size()];
      if ((a[1] <= y) != (b[1] <= y))
        xs.push_back(part_way(a[0], b[0], (y - a[1]) / (b[1] - a[1])));
    }
    std::ranges::sort(xs);
    for (std::size_t i = 0; i + 1 < xs.size(); i += 2) {
      if (xs[i + 1] - xs[i] > longest) best = {(xs[i] + xs[i + 1]) / 2, y};
      longest = std::max(longest, xs[i + 1] - xs[i]);
    }
  }
  return best;
}

// Turns outer rings left and holes right. A ring is a hole if it lies in an odd number of larger
// ones, which can happen only for concave input.
void turn_by_nesting(std::vector<Vertex>& vertices, const std::vector<std::size_t>& starts,
                     const Contract& contract) {
  const auto rings = split_at(vertices, starts);
  const bool holes = contract.concave && !contract.in_triangles() && rings.size() > 1;
  std::vector<Wide> areas;
  std::vector<Edges> edges(holes ? rings.size() : 0);
  for (std::size_t i = 0; i < rings.size(); ++i) {
    areas.push_back(signed_area<Wide>(contract.chart.of<Wide>(rings[i])));
    if (holes) add_ring(edges[i], contract.chart.of<double>(rings[i]), false);
  }
  for (std::size_t i = 0; i < rings.size(); ++i) {
    const Point2<Wide> p = holes ? point_within(contract.chart.of<Wide>(rings[i])) : Point2<Wide>{};
    bool is_hole = false;
    for (std::size_t j = 0; j < edges.size(); ++j) {
      if (std::pair(abs(areas[j]), i) > std::pair(abs(areas[i]), j) &&
          windings_at(edges[j], p)[0] != 0)
        is_hole = !is_hole;
    }
    const auto first = vertices.begin() + (rings[i].data() - vertices.data());
    if ((areas[i] < 0) != is_hole) std::reverse(first + 1, first + std::ssize(rings[i]));
  }
}

void turn_as_the_input(Answer& answer, const Contract& contract) {
  std::vector<std::size_t> starts =
      contract.in_triangles() ? std::vector<std::size_t>() : answer.starts;
  for (std::size_t i = 3; contract.in_triangles() && i < answer.vertices.size(); i += 3)
    starts.push_back(i);
  if (contract.format.direction == Direction::any)
    return turn_by_nesting(answer.vertices, starts, contract);
  const bool input_is_ccw = contract.chart.x == 0;
  if (input_is_ccw != (contract.format.direction == Direction::ccw))
    turn_round(answer.vertices, starts);
}

}  // namespace

std::shared_ptr<const Answer> plainly_read(const Answer& answer, Contract& contract) {
  const bool turned = contract.shape.has_area() && contract.format.direction != Direction::same;
  if (contract.format.has_z && !contract.format.up_to_scale && !turned) return nullptr;
  const auto plain = std::make_shared<Answer>(answer);
  bool finite = true;
  for (Vertex& vertex : plain->vertices) {
    if (!contract.format.has_z) vertex.position[2] = 0;
    finite &= is_finite(vertex.position);
  }
  if (finite && contract.format.up_to_scale) {
    Wide doubt = 0;
    for (Vertex& vertex : plain->vertices)
      doubt = std::max(doubt, rescale(vertex.position, contract));
    const auto units = static_cast<double>(doubt / contract.unit);
    contract.tolerance += units;
    if (contract.required.switches.scale_doubt_excuses_no_picture) contract.scale_doubt = units;
  }
  if (finite && turned) turn_as_the_input(*plain, contract);
  return plain;
}

std::vector<Vertex> at_scale_of_input(std::vector<Vertex> vertices, const Contract& contract) {
  for (Vertex& vertex : vertices) {
    if (is_near(contract.source, widen<Wide>(vertex.position), contract.delta())) continue;
    if (Vec4 scaled = vertex.position; rescale(scaled, contract) > 0) vertex.position = scaled;
  }
  return vertices;
}

std::optional<Answer> as_judged(const Case& input, const Answer& answer, const Profile& profile) {
  if (!is_finite(input)) return std::nullopt;
  Contract contract(input, profile);
  const std::shared_ptr<const Answer> plain = plainly_read(answer, contract);
  return plain ? std::optional(*plain) : std::nullopt;
}

}  // namespace clipcheck::detail
