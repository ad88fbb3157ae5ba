#include "formats/geometry_answer.hpp"

#include <algorithm>

#include "clipcheck/oracle/detail/shape.hpp"
#include "formats/geometry.hpp"
#include "formats/record.hpp"

namespace clipcheck::detail {
namespace {

void append_part(Answer& answer, std::span<const Vertex> part) {
  if (!answer.vertices.empty() && !part.empty()) answer.starts.push_back(answer.vertices.size());
  answer.vertices.insert(answer.vertices.end(), part.begin(), part.end());
}

// The sign of a ring's exact area. It is 0 if a number is not finite, which the judge will report.
int turn_of_ring(const std::vector<Vertex>& ring) {
  std::vector<ExactVertex> exact(ring.size());
  for (std::size_t i = 0; i < ring.size(); ++i) {
    for (std::size_t k = 0; k < 2; ++k) {
      if (!std::isfinite(ring[i].position[k])) return 0;
      exact[i].position[k] = to_rational(ring[i].position[k]);
    }
  }
  return twice_area(exact).sign();
}

void append_rings(Answer& answer, const Json& shape, const Case& input) {
  const auto outer = shape["outer"].get<std::vector<std::size_t>>();
  for (std::size_t i = 0; i < shape["rings"].size(); ++i) {
    std::vector<Vertex> ring =
        parse_positions(shape["rings"][i], input.scalar, input.volume.convention);
    if (ring.size() > 1 && ring.back().position == ring.front().position) ring.pop_back();
    // These formats mark a hole by its place in the polygon, but an answer marks it by its
    // direction. The answer to any other shape must keep the input's winding, so it is not changed.
    const int wrong_turn = std::ranges::binary_search(outer, i) ? -1 : 1;
    if (Shape(input).is_rings() && ring.size() > 2 && turn_of_ring(ring) == wrong_turn)
      std::reverse(ring.begin() + 1, ring.end());
    append_part(answer, ring);
  }
}

void append_chains(Answer& answer, const Json& shape, const Case& input) {
  const std::vector<Vertex> all =
      parse_positions(shape["vertices"], input.scalar, input.volume.convention);
  const auto starts = shape.value("starts", std::vector<std::size_t>());
  for (const std::span<const Vertex> chain : split_at(all, starts)) {
    append_part(answer, chain);
    // In the answer to an area each part is a ring. So a line, such as where a polygon only touches
    // the window, must come back the way that it went, or it would enclose area.
    if (Shape(input).has_area() && chain.size() > 2)
      answer.vertices.insert(answer.vertices.end(), chain.rbegin() + 1, chain.rend() - 1);
  }
}

}  // namespace

Answer parse_geometry_answer(Json object, const Case& input) {
  if (!object.value("attributes", Json()).is_null())
    throw InputError(R"("attributes" need "vertices" or "parts", and not WKT or GeoJSON)");
  // An answer may repeat its case, whose keys must not be taken for a part of the geometry.
  for (const char* key : {"rings", "holes", "outer", "starts"}) object.erase(key);
  // In 2D, the altitudes are dropped, as they were from the case.
  object["window"] = space_of(input).is_2d() ? Json::array() : Json();
  Answer answer;
  for (const Json& shape : cases_of_geometry(std::move(object), 0, Members::together))
    (shape["primitive"] == "rings" ? append_rings : append_chains)(answer, shape, input);
  return answer;
}

}  // namespace clipcheck::detail
