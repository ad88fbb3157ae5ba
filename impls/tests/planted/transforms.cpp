// Clippers that take a matrix, or a camera of any kind: three correct styles of each, and their
// faulty twins.
#include <algorithm>

#include "cutting.hpp"

namespace clipcheck::planted {
namespace {

template <class T>
Ring<T> transformed(Ring<T> ring, const Rows& matrix) {
  for (Point<T>& p : ring) {
    const Row<T> given = p.position;
    for (std::size_t i = 0; i < 4; ++i) p.position[i] = row_times(row_in<T>(matrix[i]), given);
  }
  return ring;
}

// The columns are added up from the last, with fused multiply-adds, as a GPU would.
template <class T>
Ring<T> transformed_by_columns(Ring<T> ring, const Rows& matrix) {
  for (Point<T>& p : ring) {
    Row<T> sum{};
    for (std::size_t i = 16; i-- > 0;)
      sum[i % 4] = std::fma(static_cast<T>(matrix[i % 4][i / 4]), p.position[i / 4], sum[i % 4]);
    p.position = sum;
  }
  return ring;
}

// Gribb and Hartmann, "Fast extraction of viewing frustum planes from the world-view-projection
// matrix" (2001).
template <class T>
std::vector<Row<T>> planes_before(std::vector<Row<T>> planes, const Rows& matrix) {
  for (Row<T>& plane : planes) {
    Row<T> before{};
    for (std::size_t i = 0; i < 16; ++i)
      before[i % 4] += plane[i / 4] * static_cast<T>(matrix[i / 4][i % 4]);
    plane = with_unit_normal(before);
  }
  return planes;
}

// The planes of clip space, or of the case's box if it has one.
template <class T>
std::vector<Row<T>> planes_after(const Input& input) {
  if (input.setup.corners.empty()) {
    const T low = input.space.depth == impls::Depth::minus_one_to_one ? 1 : 0;
    return {{0, 0, 1, low}, {0, 0, -1, 1}, {1, 0, 0, 1},
            {-1, 0, 0, 1},  {0, 1, 0, 1},  {0, -1, 0, 1}};
  }
  const Row<T> low = row_in<T>(input.setup.corners[0]);
  const Row<T> high = row_in<T>(input.setup.corners[1]);
  return {{0, 0, 1, -low[2]},  {0, 0, -1, high[2]}, {1, 0, 0, -low[0]},
          {-1, 0, 0, high[0]}, {0, 1, 0, -low[1]},  {0, -1, 0, high[1]}};
}

// A clipper of rectangles works out their corners for itself.
template <class T>
Ring<T> given_ring(const Input& input) {
  return input.setup.rectangle[2] > 0 ? ring_of_box<T>(input.setup.rectangle)
                                      : convert<T>(input.vertices);
}

Ring<double> transforms_first(const Input& input) {
  return convert<double>(cut_by_planes(transformed(given_ring<float>(input), input.setup.matrix),
                                       planes_after<float>(input), Cut::from_start));
}

template <class T>
Ring<double> cuts_first(const Input& input, const std::vector<Row<T>>& planes) {
  const Rows& matrix = input.setup.matrix;
  return convert<double>(transformed(
      cut_by_planes(given_ring<T>(input), planes_before(planes, matrix), Cut::from_inside),
      matrix));
}

Ring<double> fused_into_triangles(const Input& input) {
  std::vector<Row<double>> planes = planes_after<double>(input);
  std::ranges::reverse(planes);
  const Ring<double> given = given_ring<double>(input);
  const Ring<double> ring =
      cut_by_planes(transformed_by_columns(given, input.setup.matrix), planes, Cut::weighted);
  return given.size() > 2 ? fan(ring) : ring;
}

// A matrix that was stored with 14 digits.
Ring<double> with_a_coarse_matrix(Input input) {
  for (Row<double>& row : input.setup.matrix) {
    for (double& x : row)
      x = x == 0 ? 0
                 : std::ldexp(std::round(std::ldexp(x, 13 - std::ilogb(x))), std::ilogb(x) - 13);
  }
  return transforms_first(input);
}

Ring<double> rejects_what_goes_behind(const Input& input) {
  const Ring<float> ring = transformed(given_ring<float>(input), input.setup.matrix);
  const bool goes_behind =
      std::ranges::any_of(ring, [](const Point<float>& p) { return p.position[3] <= 0; });
  return goes_behind ? Ring<double>() : transforms_first(input);
}

// The styles and the twin that every kind of matrix has. `more` is the keys of that kind.
void add_matrix_styles(std::vector<Specimen>& all, const std::string& kind,
                       const std::string& more) {
  const std::string keys = R"({"matrix": true, )" + more;
  all.insert(all.end(),
             {{kind + "-transforms-first", "", keys + '}', transforms_first},
              {kind + "-cuts-first", "", keys + '}',
               [](const Input& input) { return cuts_first(input, planes_after<float>(input)); }},
              {kind + "-fused-in-doubles", "",
               keys + R"(, "scalar": "f64", "output": "triangles"})", fused_into_triangles},
              {kind + "-has-14-digits", "plane-preservation", keys + '}', with_a_coarse_matrix}});
}

template <class T>
std::vector<Row<T>> planes_in_view_space(const Input& input) {
  const T ahead = input.camera.left_handed ? 1 : -1;
  const Row<T> sides = row_in<T>(input.setup.sides);
  std::vector<Row<T>> planes{row_in<T>(input.setup.near_plane)};
  if (std::isfinite(input.camera.far_plane))
    planes.push_back({0, 0, -ahead, static_cast<T>(input.camera.far_plane)});
  for (std::size_t i = 0; i < 4; ++i) {
    const T inward = sides[i] < sides[i ^ 1] ? 1 : -1;
    Row<T>& plane = planes.emplace_back();
    plane[i / 2] = inward;
    plane[input.setup.orthographic ? 3 : 2] =
        -inward * sides[i] * (input.setup.orthographic ? 1 : ahead);
  }
  return planes;
}

// The way back to the world is by the transpose of the rotation.
Ring<double> through_view_space(const Input& input) {
  const Rows& view = input.setup.view;
  Ring<float> ring = cut_by_planes(transformed(given_ring<float>(input), view),
                                   planes_in_view_space<float>(input), Cut::from_start);
  for (Point<float>& p : ring) {
    Row<float> back{0, 0, 0, 1};
    for (std::size_t i = 0; i < 9; ++i)
      back[i % 3] += static_cast<float>(view[i / 3][i % 3]) *
                     (p.position[i / 3] - static_cast<float>(view[i / 3][3]));
    p.position = back;
  }
  return convert<double>(ring);
}

Ring<double> by_world_planes(const Input& input) {
  return convert<double>(cut_by_planes(
      given_ring<float>(input), planes_before(planes_in_view_space<float>(input), input.setup.view),
      Cut::from_inside));
}

// The vertices stay in the world, and each goes to view space only to have its distance measured.
Ring<double> measured_in_view_space(const Input& input) {
  Ring<double> ring = input.vertices;
  for (const Row<double>& plane : planes_in_view_space<double>(input)) {
    ring = cut_by(ring, input.vertices.size() > 2, Cut::from_start, [&](const Row<double>& p) {
      return row_times(plane,
                       transformed_by_columns<double>({{p, {}}}, input.setup.view)[0].position);
    });
  }
  return ring;
}

}  // namespace

std::vector<Specimen> with_transforms() {
  const std::string shapes = R"("primitives": ["line", "triangle", "polygon"])";
  const std::string in_clip_space = R"("convention": ["gl", "vulkan"], )";
  const std::string rectangles =
      in_clip_space + R"("primitives": ["rectangle"], "attributes": false)";
  const std::string camera = R"({"camera": "any", )" + shapes;
  std::vector<Specimen> all{
      {"matrix-near-plane-of-gl", "containment", R"({"matrix": true, "convention": "vulkan"})",
       [](const Input& input) {
         std::vector<Row<float>> planes = planes_after<float>(input);
         planes[0][3] = 1;
         return cuts_first(input, planes);
       }},
      {"layer-rejects-behind", "nothing-lost", R"({"matrix": true, )" + rectangles + '}',
       rejects_what_goes_behind},
      {"camera-through-view-space", "", camera + '}', through_view_space},
      {"camera-by-world-planes", "", camera + '}', by_world_planes},
      {"camera-in-doubles", "", camera + R"(, "scalar": "f64"})", measured_in_view_space},
      {"camera-is-always-centred", "containment", camera + '}',
       [](Input input) {
         const auto [left, right, bottom, top] = input.setup.sides;
         input.setup.sides = {(left - right) / 2, (right - left) / 2, bottom, top};
         return by_world_planes(input);
       }},
      {"camera-is-never-oblique", "containment", camera + '}', [](Input input) {
         input.setup.near_plane = {0, 0, input.camera.left_handed ? 1.0 : -1.0,
                                   -input.camera.near_plane};
         return through_view_space(input);
       }}};
  add_matrix_styles(all, "matrix", in_clip_space + shapes);
  add_matrix_styles(all, "layer", rectangles);
  add_matrix_styles(all, "decal", R"("convention": "clip_box", )" + shapes);
  return all;
}

}  // namespace clipcheck::planted
