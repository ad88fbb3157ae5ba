#include "judge/projective.hpp"

namespace clipcheck::detail {
namespace {

constexpr std::size_t most_ways = 64;

// A polygon's attributes are copies of its coordinates, and stay so if they are negated with them.
void negate(std::vector<Vertex>& vertices) {
  for (Vertex& vertex : vertices) {
    for (double& x : vertex.position) x = -x;
    for (double& x : vertex.attributes) x = -x;
  }
}

Cones cones_of(const Case& input, std::vector<Vertex> front, std::vector<Vertex> back) {
  Cones cones{{input, {std::move(front)}}, {input, {std::move(back)}}};
  cones.front.input.volume.projective = cones.back.input.volume.projective = false;
  negate(cones.back.input.vertices);
  negate(cones.back.answer.vertices);
  return cones;
}

}  // namespace

std::vector<Cones> ways_to_split(const Case& input, const Answer& answer, const Rules& rules) {
  const std::vector<Vertex>& out = answer.vertices;
  const auto w = [](const Vertex& vertex) { return vertex.position[3]; };
  if (Shape(input).has_area() && rules.format.triangle_lists && out.size() % 3 == 0) {
    std::array<std::vector<Vertex>, 2> pieces;
    for (auto first = out.begin(); first != out.end(); first += 3) {
      std::vector<Vertex>& piece = pieces.at(w(first[0]) + w(first[1]) + w(first[2]) < 0 ? 1 : 0);
      piece.insert(piece.end(), first, first + 3);
    }
    return {cones_of(input, pieces[0], pieces[1])};
  }

  const double doubt =
      2 * standard_tolerance * unit_roundoff(input.scalar) * largest_coordinate(input);
  std::vector<Cones> ways;
  for (const double sign : {1, -1}) {
    const auto latest =
        std::ranges::find_if(out, [&](const Vertex& v) { return sign * w(v) < -doubt; });
    const auto earliest = std::find_if(out.rbegin(), out.rend(), [&](const Vertex& v) {
                            return sign * w(v) > doubt;
                          }).base();
    for (auto size = earliest - out.begin();
         size <= latest - out.begin() && ways.size() < most_ways; ++size) {
      if (sign < 0 && (size == 0 || size == std::ssize(out))) continue;  // the other sign had it
      const std::vector<Vertex> head(out.begin(), out.begin() + size);
      const std::vector<Vertex> tail(out.begin() + size, out.end());
      ways.push_back(sign > 0 ? cones_of(input, head, tail) : cones_of(input, tail, head));
    }
  }
  if (ways.empty()) ways.push_back(cones_of(input, out, {}));
  return ways;
}

}  // namespace clipcheck::detail
