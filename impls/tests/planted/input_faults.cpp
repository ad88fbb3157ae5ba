// Clippers that fail only on unusual input: very long shapes, windows far from the origin, or edges
// nearly parallel to a plane. The last one fails only after 65,535 calls.
#include <algorithm>
#include <cmath>
#include <cstdint>

#include "textbook.hpp"

namespace clipcheck::planted {
namespace {

using DoublePlane = impls::Plane<double>;
using Chain = Ring<double>;

std::vector<DoublePlane> sides_of_window(const Input& input) {
  const auto [x0, y0, x1, y1] = input.window;
  return {{1, 0, 0, -x0}, {-1, 0, 0, x1}, {0, 1, 0, -y0}, {0, -1, 0, y1}};
}

// It takes 1,024 vertices at a time, and forgets the segment between two chunks.
Chain in_chunks(const Input& input) {
  Chain answer;
  for (std::size_t i = 1; i < input.vertices.size(); ++i) {
    if (i % 1024 == 0) continue;
    const Chain ends =
        within_planes<double>({input.vertices[i - 1], input.vertices[i]}, sides_of_window(input));
    if (!ends.empty()) input.begin_part(answer.size());
    answer.insert(answer.end(), ends.begin(), ends.end());
  }
  return answer;
}

Chain with_capacity_of_4096(const Input& input) {
  Chain answer;
  for (std::size_t i = 0; i + 1 < input.starts.size(); ++i) {
    const Point<double>* first = &input.vertices[input.starts[i]];
    const std::size_t size = std::min<std::size_t>(input.starts[i + 1] - input.starts[i], 4096);
    const Chain ring = within_planes<double>({first, first + size}, sides_of_window(input));
    if (!ring.empty()) input.begin_part(answer.size());
    answer.insert(answer.end(), ring.begin(), ring.end());
  }
  return answer;
}

R counting_in_a_byte(R ring, const Input& input) {
  ring.resize(static_cast<std::uint8_t>(ring.size()));
  return textbook_clip(ring, input);
}

// Two ends that are the same to nine digits are taken for one point.
Chain dropping_what_looks_short(const Input& input) {
  const auto same = [&](std::size_t k) {
    const double a = input.vertices[0].position[k];
    const double b = input.vertices[1].position[k];
    return a != b && std::abs(a - b) < 1e-9 * std::abs(a);
  };
  return same(0) && same(1) ? Chain{} : within_planes(input.vertices, sides_of_window(input));
}

// It stores a cut polygon as floats. In Web Mercator, floats are about half a metre apart.
Chain storing_floats(const Input& input) {
  const Chain ring = within_planes(input.vertices, sides_of_window(input));
  return ring == input.vertices ? ring : convert<double>(convert<float>(ring));
}

// Cyrus-Beck. It treats a line at a small angle to a plane as parallel, and then keeps or drops all
// of the line according to its first end.
Chain going_by_the_first_end(const Input& input) {
  Chain ends = within_planes(input.vertices, sides_of_window(input));
  const Point<double> way = blend(input.vertices[1], input.vertices[0], std::minus());
  const double length = std::hypot(way.position[0], way.position[1]);
  for (const DoublePlane& plane : input.double_planes) {
    const double lean = std::abs(height_over(plane, way)) / std::hypot(plane[0], plane[1]);
    const bool is_slanted = plane[0] != 0 && plane[1] != 0;
    if (!is_slanted || lean >= 1e-7 * length) {
      ends = within_planes(ends, {plane});
    } else if (height_over(plane, input.vertices[0]) < 0) {
      return {};
    }
  }
  return ends;
}

// When a slanted plane cuts a tiny tip off the result of an earlier cut, the two new vertices are
// very close. This clipper means to weld them, but loses both. A far smaller tip does no harm.
Chain losing_welded_tips(const Input& input) {
  Chain ring = within_planes(input.vertices, sides_of_window(input));
  const double close = 1e-7 * (input.window[2] - input.window[0]);
  for (const DoublePlane& plane : input.double_planes) {
    const Chain before = ring;
    ring = within_planes(ring, {plane});
    const auto is_tip = [&](const Point<double>& p) {
      const double depth = -height_over(plane, p) / std::hypot(plane[0], plane[1]);
      return depth > 1e-4 * close && depth < close && plane[0] != 0 && plane[1] != 0 &&
             std::ranges::find(input.vertices, p) == input.vertices.end();
    };
    if (std::ranges::count_if(before, is_tip) == 1 && ring.size() > before.size())
      std::erase_if(ring,
                    [&](const auto& p) { return std::ranges::find(before, p) == before.end(); });
  }
  return ring;
}

// Each call takes a 16-bit ticket for its scratch space, and the ticket 0 means that there is none.
Clip with_tickets() {
  return computing_in<float>(
      [ticket = std::uint16_t{0}](const R& ring, const Input& input) mutable {
        return ++ticket == 0 ? R{} : textbook_clip(ring, input);
      });
}

}  // namespace

std::vector<Specimen> input_faults() {
  const std::string two_planes = R"(, "planes": 2)";
  return {
      {"forgets-between-chunks", "nothing-lost", window_keys("f64", {"polyline"}), in_chunks},
      {"room-for-4096", "nothing-lost", window_keys("f64", {"rings"}), with_capacity_of_4096},
      {"counts-in-a-byte", "nothing-lost", R"({"primitives": ["polygon"]})",
       computing_in<float>(counting_in_a_byte)},
      {"same-to-nine-digits", "nothing-lost", window_keys("f64", {"line"}),
       dropping_what_looks_short},
      {"stores-floats", "nothing-lost", window_keys("f64", {"triangle"}), storing_floats},
      {"goes-by-the-first-end", "nothing-lost", window_keys("f64", {"line"}, two_planes),
       going_by_the_first_end},
      {"loses-welded-tips", "nothing-lost", window_keys("f64", {"triangle"}, two_planes),
       losing_welded_tips},
      {"ticket-wraps", "nothing-lost", "{}", with_tickets(), false},
  };
}

}  // namespace clipcheck::planted
