#include "explain/facts.hpp"

#include <bit>

#include "explain/measurements.hpp"
#include "explain/solid_facts.hpp"
#include "geometry/float_environment.hpp"
#include "geometry/matrix.hpp"
#include "model/admission.hpp"
#include "model/ordinary_input.hpp"
#include "model/traits.hpp"

namespace clipcheck::detail {
namespace {

struct NamedPlanes {
  PlaneMask mask;
  std::string_view words;
};

// Every plane that a user knows of, which leaves out Direct3D's w > 0.
constexpr PlaneMask any_plane = ~mask_of(PlaneRole::w);

constexpr std::array<NamedPlanes, 14> plane_sets = [] {
  using enum PlaneRole;
  return std::array<NamedPlanes, 14>{{{any_plane, "a plane"},
                                      {mask_of(left, right, bottom, top), "a side plane"},
                                      {mask_of(near_plane, far_plane), "the near or far plane"},
                                      {mask_of(near_plane), "the near plane"},
                                      {mask_of(far_plane), "the far plane"},
                                      {mask_of(left), "the left plane"},
                                      {mask_of(right), "the right plane"},
                                      {mask_of(bottom), "the bottom plane"},
                                      {mask_of(top), "the top plane"},
                                      {mask_of(left, right), "the left or right plane"},
                                      {mask_of(bottom, top), "the top or bottom plane"},
                                      {mask_of(user), "a user plane"},
                                      {mask_of(distance), "a clip distance's plane"},
                                      {mask_of(back, front), "the back or front of the box"}}};
}();

constexpr std::array<std::array<std::string_view, 2>, 15> trait_clauses{{
    {"w-minus-zero", "a vertex has w = -0"},
    {"apex", "a vertex is (0, 0, 0, 0)"},
    {"touch", "it only touches the volume"},
    {"on-edge", "a vertex is on an edge of the volume"},
    {"on-corner", "a vertex is on a corner of the volume"},
    {"edge-in-wall", "an edge lies in a plane"},
    {"ulp-outside", "a vertex is an ulp outside a plane"},
    {"through-edge", "an edge crosses two planes at one point"},
    {"through-corner", "an edge crosses three planes at one point"},
    {"halved", "a plane cuts an edge at its middle"},
    {"repeated-vertex", "two vertices are the same"},
    {"opposite-vertices", "one vertex is the negative of another"},
    {"multiple", "one vertex is a multiple of another"},
    {"zero-coordinate", "an x, y or z is 0"},
    {"concave", "the polygon is concave"},
}};

// This share of the screen is about half a pixel. A narrower part can be lost without harm.
constexpr double least_breadth = 2.5e-4;

// The facts about a clip polygon, two rectangles, a matrix and a camera.
void given_forms(const Case& input, auto& note) {
  const WindowMeasures given(input);
  note(given.window_turn < 0, "the window turns clockwise");
  note(given.window_turn > 0, "the window turns anticlockwise");
  for (const std::size_t n : {3, 4, 8, 16, 32, 64, 128, 256, 512})
    note(given.sides > n, "the window has over ", n, " sides");
  for (const auto& [limit, words] : {std::pair{1e-2, "1e-2"}, {1e-5, "1e-5"}}) {
    note(given.corner_gap < limit, "a vertex is within ", words,
         " of a corner of the window, for its size");
  }
  const std::optional<RotatedRectangle>& rectangle = input.rectangle;
  note(rectangle && std::fmod(rectangle->angle_degrees, 90) != 0, "the rectangle is not upright");
  note(rectangle && rectangle->angle_degrees < 0, "the rectangle's angle is negative");
  note(input.matrix && !is_affine(*input.matrix), "the matrix has perspective");
  note(input.matrix && is_affine(*input.matrix), "the matrix has no perspective");
  const Wide determinant = input.matrix ? determinant_of(*input.matrix) : Wide{0};
  note(determinant < 0, "the matrix has a negative determinant");
  note(determinant > 0, "the matrix has a positive determinant");
  const Lens& lens = input.volume.lens;
  note(lens.orthographic, "the camera is orthographic");
  note(lens.sides || lens.pinhole, "the camera is given by its sides or intrinsics");
  note(lens.pinhole.has_value(), "the camera is given by its intrinsics");
  note(lens.clip_plane.has_value(), "the near plane is oblique");
  note(lens.view.has_value(), "the camera has a pose");
}

// Calls note(holds, words...) for each fact, in the same order for every case. So one list gives
// both the bits of a case and the words for each bit. Of two facts that fit a fault equally well,
// the earlier is reported, so the plainer ones come first.
template <class Note>
class Inventory {
 public:
  Inventory(const Case& input, const Profile& profile, Note note)
      : input_(input), profile_(profile), note_(note) {}

  void take() {
    note_(is_ordinary(input_, profile_));
    note_(outline_.corners > 0 && relations_.breadth > least_breadth);
    eye();
    planes();
    counts();
    edges();
    shape();
    sizes();
    const Traits traits = traits_of(input_, outline_);
    for (const auto& [name, clause] : trait_clauses) {
      const auto place =
          std::ranges::find(trait_names(), name, &TraitName::name) - trait_names().begin();
      note_(traits.named[static_cast<std::size_t>(place)], clause);
    }
    kind();
    window();
    exclusions();
    given_forms(input_, note_);
  }

 private:
  [[nodiscard]] std::size_t vertices_with(auto test) const {
    return static_cast<std::size_t>(std::ranges::count_if(
        input_.vertices, test, [](const Vertex& v) { return v.position[3]; }));
  }

  void eye() {
    const std::size_t behind = vertices_with([](double w) { return w < 0; });
    const std::size_t level = vertices_with([](double w) { return w == 0; });
    note_(behind > 0, "a vertex is behind the eye");
    note_(level > 0, "a vertex has w = 0");
    note_(behind + level > 0, "a vertex has w <= 0");
    note_(behind == 1, "just one vertex is behind the eye");
    note_(behind > 1, "two vertices are behind the eye");
    note_(behind + level == 0, "every vertex is in front of the eye");
    note_(vertices_with([&](double w) { return w != input_.vertices[0].position[3]; }) > 0,
          "the vertices differ in w");
  }

  void planes() {
    for (const auto& [mask, words] : plane_sets) {
      // "A vertex is outside a plane" is not a useful fact. It only says that there is work to do.
      if (mask != any_plane) {
        note_((relations_.outside & mask) != 0, "a vertex is outside ", words);
        note_((relations_.outside & relations_.inside & mask) != 0, "it crosses ", words);
      }
      note_((relations_.cutting & mask) != 0, words, " cuts");
      note_((relations_.touched & mask) != 0, "a vertex is exactly on ", words);
      note_((relations_.lain_in & mask) != 0, "it lies in ", words);
    }
    for (const auto& [low, high] : {std::pair{PlaneRole::left, PlaneRole::right},
                                    {PlaneRole::bottom, PlaneRole::top},
                                    {PlaneRole::near_plane, PlaneRole::far_plane}}) {
      // A vertex behind the eye can be outside both planes at once, and that does not count.
      const auto is_past_only = [&, both = mask_of(low, high)](PlaneRole one) {
        return std::ranges::any_of(relations_.outcodes,
                                   [&](PlaneMask code) { return (code & both) == mask_of(one); });
      };
      note_(is_past_only(low) && is_past_only(high), "it extends past both the ", name_of(low),
            " and ", name_of(high), " planes");
    }
    constexpr std::array numbers{"two", "three", "four", "five"};
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      note_(std::popcount(relations_.outside & relations_.inside) > static_cast<int>(i + 1),
            "it crosses ", numbers[i], " or more planes");
    }
    const auto outside = static_cast<std::size_t>(
        std::ranges::count_if(relations_.outcodes, [](PlaneMask code) { return code != 0; }));
    note_(outside == 0, "it is wholly inside");
    note_(outside == relations_.outcodes.size(), "every vertex is outside");
    note_(outside < relations_.outcodes.size(), "a vertex is inside");
    note_(outside == 1, "just one vertex is outside");
    note_(outside == 2, "just two vertices are outside");
    note_(outline_.corners == 0, "nothing of it is visible");
    note_(!is_too_long_to_clip(input_) && is_just_outside(input_),
          "a corner is outside a plane by under 1e-4 w");
    constexpr std::array places{"vertex 0", "vertex 1", "vertex 2"};
    for (std::size_t i = 0; i < places.size(); ++i) {
      const bool there = i < input_.vertices.size();
      note_(there && relations_.outcodes[i] != 0, places[i], " is outside");
      note_(there && relations_.outcodes[i] == 0, places[i], " is inside");
      note_(there && input_.vertices[i].position[3] < 0, places[i], " is behind the eye");
      note_(there && input_.vertices[i].position[3] == 0, places[i], " has w = 0");
    }
  }

  // Buffers, indices and unrolled loops go wrong at a power of two, or at what is left over by one.
  void counts() {
    const std::size_t vertices = input_.vertices.size();
    for (std::size_t n = 4; n <= 8; ++n) note_(vertices == n, "it has just ", n, " vertices");
    for (std::size_t n = 4; n <= 8192; n *= 2) {
      note_(vertices > n, "it has over ", n, " vertices");
      note_(vertices >= n, "it has ", n, " or more vertices");
    }
    note_(vertices > 3 && vertices % 2 == 1, "it has an odd number of vertices, over 3");
    for (const std::size_t n : {2, 4, 16, 64, 256}) {
      note_(vertices > 2 && vertices % n == 0, "its number of vertices is a multiple of ", n);
      if (n > 2)
        note_(vertices > n && vertices % n == 1, "its number of vertices is 1 over a multiple of ",
              n);
    }
    const std::size_t attributes = input_.vertices[0].attributes.size();
    constexpr std::array numbers{"one", "two", "three", "four", "five", "six", "seven", "eight"};
    note_(attributes == 0, "there are no attributes");
    note_(attributes == 1, "there is just one attribute");
    note_(attributes > 1, "there is more than one attribute");
    for (std::size_t n = 2; n <= numbers.size(); ++n) {
      note_(attributes > n, "there are over ", numbers[n - 1], " attributes");
      note_(attributes == n, "there are just ", numbers[n - 1], " attributes");
    }
    note_(attributes % 2 == 1, "there is an odd number of attributes");
    note_(attributes % 4 != 0, "the number of attributes is not a multiple of 4");
    const std::size_t planes = input_.volume.planes.size();
    note_(planes > 1, "there is more than one user plane");
    for (const std::size_t n : {2, 4, 6})
      note_(planes > n, "there are over ", numbers[n - 1], " user planes");
  }

  void edges() {
    const Grazing grazing(input_);
    note_(grazing.slope == 0, "an edge is parallel to a plane");
    note_(grazing.slope_outside == 0, "an edge is parallel to a plane and outside it");
    note_(grazing.slope < 1e-3, "an edge is parallel to a plane, or nearly");
    note_(grazing.slope_outside < 1e-3, "an edge is outside a plane and nearly parallel to it");
    note_(grazing.offset < 1e-3, "an edge is in a plane, or nearly in it");
    for (const auto& [limit, words] : {std::pair{1e-2, "1e-2"}, {1e-4, "1e-4"}, {1e-6, "1e-6"}}) {
      note_(grazing.crossing_difference < limit, "an edge crosses a plane with both ends within ",
            words, " of it");
      note_(grazing.difference < limit, "an edge's ends differ by under ", words,
            " in their distance from a plane");
    }
    note_(grazing.crossings > 2 && !shape_.is_simplex(), "its edges cross planes over two times");
    note_(relations_.outcodes.back() != 0, "the last vertex is outside");
    note_(relations_.outcodes.back() == 0, "the last vertex is inside");
  }

  void window() {
    const auto [x0, y0, x1, y1] = input_.volume.window;
    const bool has_one = space_of(input_).has_window() && !is_unbounded(input_.volume);
    const double width = std::min(x1 - x0, y1 - y0);
    const double distance = std::max({x0, -x1, y0, -y1});
    note_(has_one && distance > 0, "the origin is outside the window");
    note_(has_one && y1 - y0 > x1 - x0, "the window is taller than it is wide");
    note_(has_one && y1 - y0 < x1 - x0, "the window is wider than it is tall");
    note_(has_one && width < 1, "the window is under 1 across");
    for (const auto& [step, power] : {std::pair{1e2, "2"}, {1e4, "4"}, {1e6, "6"}}) {
      note_(has_one && width < 1 / step, "the window is under 1e-", power, " across");
      note_(has_one && distance > step * width, "the window is over 1e", power,
            " times its size from the origin");
    }
  }

  // These describe a quick accept that forgets a plane. It goes wrong only when no other plane has
  // a vertex outside.
  void exclusions() {
    for (const auto& [mask, words] : plane_sets) {
      if (mask != any_plane)
        note_(relations_.outside != 0 && (relations_.outside & ~mask) == 0, "only ", words,
              " has a vertex outside");
    }
  }

  void shape() {
    constexpr std::array numbers{"4", "5", "6", "7", "8", "9"};
    for (std::size_t i = 0; i < numbers.size(); ++i)
      note_(outline_.corners >= i + 4, "the visible part has ", numbers[i], " or more corners");
    for (std::size_t i = 0; i + 1 < numbers.size(); ++i)
      note_(!is_too_long_to_clip(input_) && outline_.corners == i + 4, "the visible part has just ",
            numbers[i], " corners");
    for (std::size_t k = 0; k < 4; ++k) {
      bool shared = false;
      if (k < dimensions(input_.volume.convention))
        for_each_edge(input_, [&](const Vertex& a, const Vertex& b) {
          shared |= a.position[k] == b.position[k];
        });
      note_(shared, "an edge's ends have the same ", std::array{"x", "y", "z", "w"}[k]);
    }
    note_(outline_.corners > 2 && !relations_.shows_an_edge, "none of its edges is visible");
    const Wide size = size_on_screen(input_);
    note_(!shape_.is_point() && size == 0, "it has no size on the screen");
    note_(as_one_ring_ == Primitive::triangle && size > 0, "it turns anticlockwise");
    note_(as_one_ring_ == Primitive::triangle && size < 0, "it turns clockwise");
  }

  void sizes() {
    constexpr std::array<std::pair<double, std::string_view>, 9> steps{{{1e1, "1"},
                                                                        {1e2, "2"},
                                                                        {1e3, "3"},
                                                                        {1e4, "4"},
                                                                        {1e5, "5"},
                                                                        {1e6, "6"},
                                                                        {1e7, "7"},
                                                                        {1e9, "9"},
                                                                        {1e12, "12"}}};
    const double largest = largest_coordinate(input_);
    double farthest = 0;
    double value = 0;
    double least_value = 0;
    for (const Vertex& v : input_.vertices) {
      const auto [x, y, z, w] = v.position;
      farthest = std::max(farthest, w > 0 ? std::max(std::abs(x), std::abs(y)) / w : 0);
      for (const double a : v.attributes) {
        value = std::max(value, std::abs(a));
        least_value = std::min(least_value, a);
      }
    }
    for (const auto& [step, power] : steps) {
      note_(largest > step, "a coordinate is over 1e", power);
      note_(relations_.least_w < 1 / step, "a visible w is under 1e-", power);
      if (step > 1e4) continue;
      note_(largest < 1 / step, "every coordinate is under 1e-", power);
      note_(farthest > step, "an x / w or y / w is over 1e", power);
      note_(space_of(input_).is_clip_space() && largest > step * relations_.least_w,
            "a coordinate is over 1e", power, " times a visible w");
    }
    note_(value > 1 || least_value < 0, "an attribute is outside 0 to 1");
    bool negative = false;
    for (std::size_t k = 0; k < input_.vertices[0].attributes.size(); ++k)
      negative |= std::ranges::all_of(input_.vertices,
                                      [k](const Vertex& v) { return v.attributes[k] < 0; });
    note_(negative, "an attribute is negative at every vertex");
    note_(value > 1e4, "an attribute is over 1e4");
  }

  void kind() {
    const Volume& volume = input_.volume;
    for (const Primitive primitive : {Primitive::point, Primitive::line, Primitive::triangle,
                                      Primitive::polygon, Primitive::polyline})
      note_((shape_.is_polyline() ? Primitive::polyline : as_one_ring_) == primitive, "it is a ",
            name(primitive));
    note_(shape_.has_area(), "it is a triangle or polygon");
    note_(!input_.starts.empty(), "it has a hole");
    note_(input_.volume.lens.left_handed, "the camera is left-handed");
    note_(is_unbounded(input_.volume), "a side of the window is unbounded");
    for (const Scalar scalar : {Scalar::f32, Scalar::f64, Scalar::i32, Scalar::i64})
      note_(input_.scalar == scalar, "it is in ", name(scalar));
    const bool clip_space = space_of(volume).is_clip_space();
    note_(clip_space && depth_range(volume.convention) == std::array{-1, 1},
          "depth runs from -w to w");
    note_(clip_space && depth_range(volume.convention)[0] == 0, "depth runs from 0 to w");
    note_(clip_space && relations_.least_z < 0, "part of what is visible has z < 0");
    note_(comes_near_apex(input_, 32 * unit_of(input_)),
          "it passes through (0, 0, 0, 0), or nearly");
    note_(volume.depth_clamp, "depth is clamped");
    note_(input_.raster.size > 1, "it is over a pixel wide");
    note_(input_.raster.viewport != Raster{}.viewport, "the viewport is not the whole image");
    note_(input_.raster.viewport[3] < 0, "the viewport is flipped");
    note_(input_.provoking == Provoking::first, "the first vertex provokes");
    note_(input_.provoking == Provoking::last, "the last vertex provokes");
    const auto has_cull_distance = [&](auto compare) {
      return [this, compare](const Vertex& v) {
        for (std::size_t k = 0; k < input_.roles.size(); ++k) {
          if (input_.roles[k] == Role::cull_distance && compare(v.attributes[k], 0)) return true;
        }
        return false;
      };
    };
    const std::vector<Vertex>& all = input_.vertices;
    note_(std::ranges::any_of(all, has_cull_distance(std::less())), "a cull distance is negative");
    note_(std::ranges::any_of(all, has_cull_distance(std::equal_to())), "a cull distance is 0");
    note_(std::ranges::all_of(all, has_cull_distance(std::less())),
          "each vertex has a negative cull distance");
    const auto is_nearly_level = [](const Vertex& v) {
      const auto [x, y, z, w] = v.position;
      return w != 0 && 1e4 * std::abs(w) < std::max(std::abs(x), std::abs(y));
    };
    note_(clip_space && std::ranges::any_of(input_.vertices, is_nearly_level),
          "a vertex has a w of either sign that is under 1e-4 of its x or y, but not 0");
  }

  const Case& input_;
  const Profile& profile_;
  Note note_;
  Shape shape_{input_};
  Primitive as_one_ring_ = primitive_of(input_.vertices.size());
  PlaneRelations relations_{input_, has_reversed_names(input_, profile_)};
  Outline outline_ = outline_for_facts(input_, relations_);
};

std::string in_a_clause(std::string_view words) { return std::string(words); }
std::string in_a_clause(std::size_t number) { return std::to_string(number); }

}  // namespace

Facts facts_of(const Case& input, const Profile& profile) {
  const DefaultFloatEnvironment environment;
  Facts facts;
  if (Shape(input).is_solid()) return facts_of_solid(input, profile);
  if (is_finite(input))
    Inventory(input, profile, [&, next = std::size_t{0}](bool holds, auto... /*words*/) mutable {
      facts.set(next++, holds);
    }).take();
  return facts;
}

std::vector<std::string> fact_clauses() {
  std::vector<std::string> clauses;
  const Case any{.primitive = Primitive::point, .vertices = {{{0, 0, 0, 1}}}};
  Inventory(any, {}, [&](bool /*holds*/, auto... words) {
    clauses.push_back((std::string() + ... + in_a_clause(words)));
  }).take();
  return with_clauses_of_solids(std::move(clauses));
}

}  // namespace clipcheck::detail
