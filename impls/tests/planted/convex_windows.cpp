// Clippers for a convex polygon, two rotated rectangles and a box: several correct styles of
// each, and their faulty twins.
#include <algorithm>

#include "cutting.hpp"

namespace clipcheck::planted {
namespace {

template <class T>
Ring<T> window_of(const Input& input) {
  Ring<T> window;
  for (const Row<double>& corner : input.setup.corners) window.push_back({row_in<T>(corner), {}});
  return window;
}

template <class T>
Ring<T> turning_left(Ring<T> window) {
  const auto at = [&](std::size_t i, std::size_t k) {
    return double{window[i].position[k]} - window[0].position[k];
  };
  double area = 0;
  for (std::size_t i = 2; i < window.size(); ++i)
    area += at(i - 1, 0) * at(i, 1) - at(i - 1, 1) * at(i, 0);
  if (area < 0) std::ranges::reverse(window);
  return window;
}

// What is outside an edge by no more than `epsilon` is taken to be on it.
template <class T>
Ring<T> by_cross_products(Ring<T> ring, const Ring<T>& window, T epsilon = 0) {
  const bool closed = ring.size() > 2;
  for (std::size_t i = 0; i < window.size(); ++i) {
    const Row<T>& a = window[i].position;
    const Row<T>& b = window[(i + 1) % window.size()].position;
    ring = cut_by(ring, closed, Cut::from_start, [&](const Row<T>& p) {
      const T cross = (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0]);
      return std::abs(cross) <= epsilon ? 0 : cross;
    });
  }
  return ring;
}

template <class T>
Ring<T> by_unit_lines(const Ring<T>& ring, const Ring<T>& window, Cut formula) {
  std::vector<Row<T>> lines;
  for (std::size_t i = window.size(); i-- > 0;) {
    const Row<T>& a = window[i].position;
    const Row<T>& b = window[(i + 1) % window.size()].position;
    Row<T>& line = lines.emplace_back(with_unit_normal<T>({a[1] - b[1], b[0] - a[0], 0, 0}));
    line[3] = -(line[0] * b[0] + line[1] * b[1]);
  }
  return cut_by_planes(ring, lines, formula);
}

// Turns everything until the window is upright and at the origin, cuts there, and turns back.
Ring<float> in_the_windows_frame(const TurnedBox& box, const TurnedBox& window) {
  const float radians = static_cast<float>(window[4]) / 180 * 3.14159265F;
  const auto turned = [&](float x, float y, float sign) {
    const float sine = sign * std::sin(radians);
    return std::array{std::cos(radians) * x - sine * y, sine * x + std::cos(radians) * y};
  };
  const Row<float> w = row_in<float>({window[0], window[1], window[2] / 2, window[3] / 2});
  const auto [x, y] =
      turned(static_cast<float>(box[0]) - w[0], static_cast<float>(box[1]) - w[1], -1);
  Ring<float> ring = cut_by_planes<float>(
      ring_of_box<float>({x, y, box[2], box[3], box[4] - window[4]}),
      {{1, 0, 0, w[2]}, {-1, 0, 0, w[2]}, {0, 1, 0, w[3]}, {0, -1, 0, w[3]}}, Cut::from_inside);
  for (Point<float>& p : ring) {
    const auto [back_x, back_y] = turned(p.position[0], p.position[1], 1);
    p.position = {back_x + w[0], back_y + w[1], 0, 1};
  }
  return ring;
}

template <class T>
std::vector<Row<T>> faces_of(const Input& input) {
  std::vector<Row<T>> faces(6);
  for (std::size_t i = 0; i < 6; ++i) {
    faces[i][i / 2] = i % 2 == 0 ? 1 : -1;
    faces[i][3] = -faces[i][i / 2] * static_cast<T>(input.setup.corners[i % 2][i / 2]);
  }
  return faces;
}

// Each vertex that ends up beyond a face is put back onto it.
Ring<float> axis_by_axis(Ring<float> ring, const Input& input,
                         bool drops_what_lies_in_a_face = false) {
  const bool closed = ring.size() > 2;
  for (std::size_t k = 0; k < 3; ++k) {
    const auto low = static_cast<float>(input.setup.corners[0][k]);
    const auto high = static_cast<float>(input.setup.corners[1][k]);
    if (drops_what_lies_in_a_face &&
        std::ranges::all_of(ring, [&](const Point<float>& p) { return p.position[k] >= high; }))
      return {};
    ring = cut_by(ring, closed, Cut::from_inside, [&](const Row<float>& p) { return p[k] - low; });
    ring = cut_by(ring, closed, Cut::from_inside, [&](const Row<float>& p) { return high - p[k]; });
    for (Point<float>& p : ring) p.position[k] = std::clamp(p.position[k], low, high);
  }
  return ring;
}

std::string keys_in(const std::string& convention, const std::string& primitives,
                    const std::string& more = "") {
  return R"({"convention": ")" + convention + R"(", "primitives": )" + primitives + more + '}';
}

std::vector<Specimen> in_a_polygon() {
  const auto keys = [](const std::string& more = "") {
    return keys_in("clip_polygon", R"(["line", "triangle", "polygon"])", more);
  };
  const auto with_window = [](auto clip) {
    return computing_in<float>([clip](const Ring<float>& ring, const Input& input) {
      return clip(ring, window_of<float>(input));
    });
  };
  using Floats = const Ring<float>&;
  return {
      {"polygon-by-cross-products", "", keys(), with_window([](Floats ring, Floats window) {
         return by_cross_products(ring, turning_left(window));
       })},
      {"polygon-by-unit-lines", "", keys(R"(, "ccw_window": true)"),
       with_window([](Floats ring, Floats window) {
         return by_unit_lines(ring, window, Cut::from_inside);
       })},
      {"polygon-in-doubles", "",
       keys_in("clip_polygon", R"(["triangle", "concave"])",
               R"(, "scalar": "f64", "attributes": false)"),
       [](const Input& input) {
         return by_unit_lines(input.vertices, turning_left(window_of<double>(input)),
                              Cut::weighted);
       }},
      {"polygon-must-turn-left", "nothing-lost", keys(),
       with_window([](Floats ring, Floats window) { return by_cross_products(ring, window); })},
      {"polygon-of-32-sides", "containment", keys(), with_window([](Floats ring, Floats window) {
         Ring<float> first = turning_left(window);
         first.resize(std::min<std::size_t>(first.size(), 32));
         return by_cross_products(ring, first);
       })},
      {"polygon-with-an-epsilon", "containment", keys(),
       with_window([](Floats ring, Floats window) {
         return by_cross_products(ring, turning_left(window), 1e-5F);
       })},
  };
}

std::vector<Specimen> of_two_rectangles() {
  const auto keys = [](const std::string& more = "") {
    return keys_in("clip_polygon", R"(["rectangle"])", R"(, "attributes": false)" + more);
  };
  const auto of_boxes = [](auto clip) {
    return [clip](const Input& input) {
      return convert<double>(clip(input.setup.rectangle, input.setup.clip_rectangle));
    };
  };
  const auto crossed = [](const TurnedBox& box, const TurnedBox& window) {
    return by_cross_products(ring_of_box<float>(box), ring_of_box<float>(window));
  };
  return {
      {"boxes-by-cross-products", "", keys(), of_boxes(crossed)},
      {"boxes-in-one-frame", "", keys(), of_boxes(in_the_windows_frame)},
      {"boxes-in-doubles", "", keys(R"(, "scalar": "f64", "output": "triangles")"),
       of_boxes([](const TurnedBox& box, const TurnedBox& window) {
         return fan(
             by_unit_lines(ring_of_box<double>(box), ring_of_box<double>(window), Cut::weighted));
       })},
      {"boxes-turn-clockwise", "nothing-extra", keys(),
       of_boxes([crossed](TurnedBox box, const TurnedBox& window) {
         box[4] = -box[4];
         return crossed(box, window);
       })},
      // It drops a corner that is close to one of the window's, as if that one would stand for it.
      {"boxes-lose-near-corners", "nothing-lost", keys(),
       of_boxes([crossed](const TurnedBox& box, const TurnedBox& window) {
         Ring<float> ring = crossed(box, window);
         for (const Point<float>& corner : ring_of_box<float>(window)) {
           const auto is_close = [&](const Point<float>& p) {
             const float gap = std::abs(p.position[0] - corner.position[0]) +
                               std::abs(p.position[1] - corner.position[1]);
             return gap < 1e-4F * static_cast<float>(window[2]);
           };
           if (std::ranges::count_if(ring, is_close) > 1) std::erase_if(ring, is_close);
         }
         return ring;
       })},
  };
}

// Keeps the box as a centre and a half size, as physics engines do.
Ring<float> about_the_centre(Ring<float> ring, const Input& input) {
  const Row<float> low = row_in<float>(input.setup.corners[0]);
  const Row<float> high = row_in<float>(input.setup.corners[1]);
  Row<float> centre{};
  std::vector<Row<float>> faces(6);
  for (std::size_t i = 0; i < 6; ++i) {
    const std::size_t k = i / 2;
    centre[k] = (low[k] + high[k]) / 2;
    faces[i][k] = i % 2 == 0 ? 1 : -1;
    faces[i][3] = (high[k] - low[k]) / 2;
  }
  const auto shift = [&](float sign) {
    for (Point<float>& p : ring) {
      for (std::size_t k = 0; k < 3; ++k) p.position[k] += sign * centre[k];
    }
  };
  shift(-1);
  ring = cut_by_planes(ring, faces, Cut::from_start);
  shift(1);
  return ring;
}

std::vector<Specimen> in_a_box() {
  const auto keys = [](const std::string& more = "") {
    return keys_in("clip_box", R"(["line", "triangle", "polygon"])", more);
  };
  using Floats = const Ring<float>&;
  return {
      {"box-axis-by-axis", "", keys(), computing_in<float>([](Floats ring, const Input& input) {
         return axis_by_axis(ring, input);
       })},
      {"box-by-planes", "", keys(), computing_in<float>([](Floats ring, const Input& input) {
         return cut_by_planes(ring, faces_of<float>(input), Cut::from_start);
       })},
      {"box-about-its-centre", "", keys(), computing_in<float>([](Floats ring, const Input& input) {
         return about_the_centre(ring, input);
       })},
      {"box-in-doubles", "", keys(R"(, "scalar": "f64", "output": "triangles")"),
       [](const Input& input) {
         std::vector<Row<double>> faces = faces_of<double>(input);
         std::ranges::reverse(faces);
         const Ring<double> ring = cut_by_planes(input.vertices, faces, Cut::from_inside);
         return input.vertices.size() > 2 ? fan(ring) : ring;
       }},
      {"box-without-a-front", "containment", keys(),
       computing_in<float>([](Floats ring, const Input& input) {
         std::vector<Row<float>> faces = faces_of<float>(input);
         faces.pop_back();
         return cut_by_planes(ring, faces, Cut::from_start);
       })},
      {"box-open-at-its-max", "nothing-lost", keys(),
       computing_in<float>(
           [](Floats ring, const Input& input) { return axis_by_axis(ring, input, true); })},
  };
}

}  // namespace

std::vector<Specimen> in_convex_windows() {
  return joined({in_a_polygon, of_two_rectangles, in_a_box});
}

}  // namespace clipcheck::planted
