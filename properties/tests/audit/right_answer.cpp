// Right answers, from the oracle, in each form that a profile allows.
#include "clipcheck/oracle/clip.hpp"
#include "clipcheck/oracle/detail/given.hpp"
#include "damaged.hpp"

namespace clipcheck::audit {
namespace {

// Whether every vertex is in the closed volume, and all in one cone.
bool is_wholly_inside(const Case& input) {
  const ExactCase exact = to_exact(input);
  ExactCase point = exact;
  point.primitive = Primitive::point;
  point.volume.half_open &= input.scalar == Scalar::i32;
  if (input.volume.convention == Convention::d3d) point.volume.convention = Convention::vulkan;
  std::ranges::replace(point.roles, Role::cull_distance, Role::smooth);
  bool front = true, back = true;
  for (std::size_t i = 0; i < input.vertices.size() && (front || back); ++i) {
    point.vertices = {exact.vertices[i]};
    const ExactAnswer kept = clip_reference(point);
    front &= kept.vertices.size() > kept.mirrored;
    back &= kept.mirrored > 0;
  }
  return front || back;
}

// In clip space a window's planes are x + g w >= 0 and so on, which is a guard band. The depth
// planes become user planes, and the least w a clip distance.
ExactAnswer clip_freely(const Case& input, const Profile& profile) {
  const auto cuts = [&](const char* plane) {
    return std::ranges::count(profile.unclipped, plane) == 0;
  };
  const auto band = [&](const char* plane) { return profile.guard_band * (cuts(plane) ? 1 : 64); };
  Case loose = input;
  loose.volume = {Convention::window,
                  {-band("left"), -band("bottom"), band("right"), band("top")},
                  0,
                  input.volume.planes};
  const auto [low, high] = depth_range(input.volume.convention);
  if (!input.volume.depth_clamp && cuts(high == 0 ? "far" : "near"))
    loose.volume.planes.push_back({0, 0, 1, -1.0 * low});
  if (!input.volume.depth_clamp && cuts(high == 0 ? "near" : "far"))
    loose.volume.planes.push_back({0, 0, -1, 1.0 * high});
  ExactCase exact = to_exact(loose);
  exact.roles.resize(input.vertices[0].attributes.size(), Role::smooth);
  exact.roles.push_back(Role::clip_distance);
  for (ExactVertex& vertex : exact.vertices)
    vertex.attributes.push_back(vertex.position[3] - to_rational(profile.min_w));
  ExactAnswer answer = clip_reference(exact);
  for (ExactVertex& vertex : answer.vertices) vertex.attributes.pop_back();
  return answer;
}

Pieces rounded(const ExactAnswer& exact, Scalar scalar) {
  const auto round = [&](const Rational& x) { return round_to(scalar, x); };
  const Piece all =
      detail::map_numbers<double>(ExactCase{.vertices = exact.vertices}, round).vertices;
  const auto middle = all.end() - static_cast<std::ptrdiff_t>(exact.mirrored);
  Pieces pieces{{all.begin(), middle}, {middle, all.end()}};
  std::erase(pieces, Piece{});
  return pieces;
}

// One triangle of a ring's fan. Its inner edges are not drawn.
Piece fan_triangle(const Piece& ring, std::size_t i, const Case& input) {
  Piece triangle{ring[0], ring[i], ring[i + 1]};
  const Vertex& provoking = input.provoking == Provoking::first ? ring.front() : ring.back();
  for (std::size_t k = 0; k < input.roles.size(); ++k) {
    if (input.roles[k] == Role::edge_flag && i > 1) triangle[0].attributes[k] = 0;
    if (input.roles[k] == Role::edge_flag && i + 2 < ring.size()) triangle[2].attributes[k] = 0;
    if (input.roles[k] != Role::flat || ring.size() == 3) continue;
    for (Vertex& vertex : triangle) vertex.attributes[k] = provoking.attributes[k];
  }
  return triangle;
}

// The oracle joins edges that lie in one line, and gives the joint edge the flag 1.
bool may_join_flagged_edges(const Case& input) {
  const std::size_t size = input.vertices.size();
  if (size <= 3 || std::ranges::count(input.roles, Role::edge_flag) == 0) return false;
  for (std::size_t i = 0; i < size; ++i) {
    const auto at = [&](std::size_t step, std::size_t axis) {
      return to_rational(input.vertices[(i + step) % size].position[axis]);
    };
    const auto cross = [&](std::size_t a, std::size_t b) {
      return at(1, a) * at(2, b) - at(1, b) * at(2, a);
    };
    if (at(0, 0) * cross(1, 3) + at(0, 1) * cross(3, 0) + at(0, 3) * cross(0, 1) == 0) return true;
  }
  return false;
}

}  // namespace

// Mere rounding may break level strict or a pixel limit, and one ring may need bridges.
bool is_beyond_blame(const Case& input, const Profile& profile) {
  const bool lacks_bridges =
      profile.concave && profile.bridges == Use::never && profile.output == Output::polygon;
  return profile.demands.level == Level::standard && !profile.demands.pixel_limit &&
         !lacks_bridges && !may_join_flagged_edges(input);
}

Pieces in_output_form(const Pieces& pieces, const Case& input, const Profile& profile) {
  if (profile.output != Output::triangles || input.vertices.size() < 3) return pieces;
  Pieces triangles;
  for (const Piece& ring : pieces) {
    for (std::size_t i = 1; i + 1 < ring.size(); ++i)
      triangles.push_back(fan_triangle(ring, i, input));
  }
  return triangles;
}

Pieces right_pieces(const Case& input, const Profile& profile, bool freely) {
  const ExactAnswer exact = clip_exact(input);
  if (!exact.vertices.empty() && is_wholly_inside(input)) return {input.vertices};
  if (profile.concave && profile.output == Output::triangles && input.vertices.size() > 3) {
    if (exact.vertices.empty()) return {};
    // What is left of a concave ring may have no right fan, so it is split first.
    Pieces pieces;
    Case part = input;
    detail::drop_matrix_and_rectangle(part);
    std::ranges::replace(part.roles, Role::cull_distance, Role::smooth);
    for (const Piece& triangle : in_output_form({input.vertices}, input, profile)) {
      part.vertices = triangle;
      for (const Piece& piece : right_pieces(part, profile, freely)) pieces.push_back(piece);
    }
    return pieces;
  }
  const Volume& volume = input.volume;
  const bool has_open_plane = volume.depth_clamp && volume.convention == Convention::d3d;
  freely &= dimensions(volume.convention) == 4 && !volume.projective && !has_open_plane &&
            is_finite(input);
  return rounded(freely ? clip_freely(input, profile) : exact, input.scalar);
}

}  // namespace clipcheck::audit
