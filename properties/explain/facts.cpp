#include "explain/facts.hpp"

#include <bit>
#include <numeric>

#include "clipcheck/oracle/detail/planes.hpp"
#include "geometry/float_environment.hpp"
#include "geometry/patch.hpp"
#include "model/admission.hpp"
#include "model/ordinary_input.hpp"
#include "model/traits.hpp"

namespace clipcheck::detail {
namespace {

// Bit i of each mask stands for the plane plane_kinds[i].
constexpr std::array<std::string_view, 8> plane_kinds{"left", "right", "bottom", "top",
                                                      "near", "far",   "user",   "distance"};

struct PlaneSet {
  unsigned mask;
  std::string_view words;
};

constexpr unsigned any_plane = 0xff;

constexpr std::array<PlaneSet, 13> plane_sets{{{any_plane, "a plane"},
                                               {0x0f, "a side plane"},
                                               {0x30, "the near or far plane"},
                                               {0x10, "the near plane"},
                                               {0x20, "the far plane"},
                                               {0x01, "the left plane"},
                                               {0x02, "the right plane"},
                                               {0x04, "the bottom plane"},
                                               {0x08, "the top plane"},
                                               {0x03, "the left or right plane"},
                                               {0x0c, "the top or bottom plane"},
                                               {0x40, "a user plane"},
                                               {0x80, "a clip distance's plane"}}};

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

// A visible part that is narrower, which is about half a pixel, can be lost with no harm done.
constexpr double least_breadth = 2.5e-4;

// For a long input, the facts that need the exact answer are estimated from the vertices. To clip
// each case exactly once more would take nearly as long as the run, and longest for rings.
bool is_long(const Case& input) {
  return input.vertices.size() > (has_parts(input.primitive) ? 8 : 32);
}

// A chain is open, and a ring is closed.
void for_each_edge(const Case& input, const auto& visit) {
  for (const std::span<const Vertex> part : split_at(input.vertices, input.starts)) {
    for (std::size_t i = 1; i < part.size(); ++i) visit(part[i - 1], part[i]);
    if (part.size() > 2 && has_area(input)) visit(part.back(), part.front());
  }
}

// How the edges run against the planes. Each number is the least over all edges and planes.
struct Grazing {
  explicit Grazing(const Case& input) {
    for (const HalfSpace& plane : planes_of(input)) {
      const auto [a, b, c, d] = plane.normal;
      const double normal = std::max({std::abs(a), std::abs(b), std::abs(c)});
      if (normal == 0) continue;  // a clip distance, or a side without bound
      for_each_edge(input, [&](const Vertex& from, const Vertex& to) {
        double length = 0;
        for (std::size_t k = 0; k < 4; ++k)
          length = std::max(length, std::abs(to.position[k] - from.position[k]));
        // An edge of no length is parallel to every plane.
        add(plane.distance<double>(from), plane.distance<double>(to),
            length > 0 ? length * normal : 1);
      });
    }
  }

  void add(double d_from, double d_to, double length) {
    const double rise = std::abs(d_to - d_from);
    const auto [low, high] = std::minmax(d_from, d_to);
    slope = std::min(slope, rise / length);
    difference = std::min(difference, rise);
    offset = std::min(offset, std::max(-low, high) / length);
    if (high < 0) slope_outside = std::min(slope_outside, rise / length);
    if (low >= 0 || high < 0) return;
    ++crossings;
    crossing_difference = std::min(crossing_difference, rise);
  }

  double slope = HUGE_VAL;                // the change of distance along an edge, over its length
  double slope_outside = HUGE_VAL;        // the same, of the edges that are wholly outside
  double offset = HUGE_VAL;               // the distance of the farther end, over the length
  double difference = HUGE_VAL;           // the change of distance, which is the divisor of t
  double crossing_difference = HUGE_VAL;  // the same, of the edges that cross
  std::size_t crossings = 0;
};

// How wide the visible part of a patch is, as a share of the screen or the window; or how long, for
// a segment. Other volumes are not projected here, and anything visible counts as wide.
double breadth_of(const Region<Wide>& visible, const Patch& patch, const Case& input) {
  const bool in_window = input.volume.convention == Convention::window;
  if (input.vertices.size() == 1 || is_unbounded(input.volume) ||
      (!in_window && dimensions(input.volume.convention) != 4))
    return visible.empty() ? 0 : 1;
  const auto [x0, y0, x1, y1] = in_window ? input.volume.window : Vec4{-1, -1, 1, 1};
  Few<Point2<double>> seen;
  for (const Point2<Wide>& st : visible.corners) {
    const Point4<Wide> p = patch.at(st);
    if (p[3] > 0)
      seen.push_back({static_cast<double>((p[0] / p[3] - x0) / (x1 - x0)),
                      static_cast<double>((p[1] / p[3] - y0) / (y1 - y0))});
  }
  double area = 0;
  double girth = 0;
  for (std::size_t i = 0; i < seen.size(); ++i) {
    const Point2<double>& a = seen[i];
    const Point2<double>& b = seen[(i + 1) % seen.size()];
    area += a[0] * b[1] - a[1] * b[0];
    girth += std::abs(a[0] - b[0]) + std::abs(a[1] - b[1]);
  }
  return has_area(input) && girth > 0 ? std::abs(area) / girth : girth / 2;
}

// How a case lies against the planes.
struct Lie {
  Lie(const Case& input, bool reversed_z) : planes(planes_of(input)) {
    for (const HalfSpace& plane : planes) {
      const std::string_view kind = plane_name(plane.role, reversed_z);
      bits.push_back(1U << (std::ranges::find(plane_kinds, kind) - plane_kinds.begin()));
    }
    for (const Vertex& vertex : input.vertices) {
      unsigned& code = outcodes.emplace_back();
      unsigned on = 0;
      for (std::size_t i = 0; i < planes.size(); ++i) {
        const auto d = planes[i].distance<Wide>(vertex);
        (d < 0 ? code : d == 0 ? on : inside) |= bits[i];
      }
      outside |= code;
      touched |= on;
      lain_in &= on;
    }
    if (is_long(input)) {
      hiding = outside & inside;
      shows_an_edge = true;
      breadth = 1;
      return;
    }
    for (const Patch& patch : patches_of(input)) add(patch, input);
    const std::vector<Vertex>& ring = input.vertices;
    for (std::size_t i = 0; i < ring.size() && !shows_an_edge; ++i) {
      const Vertex* next = &ring[(i + 1) % ring.size()];
      const Patch edge{{&ring[i], next, next}, 2};
      Region<Wide> part = edge.domain<Wide>();
      for (const HalfSpace& plane : planes)
        part.cut(edge.function<Wide>([&](const Vertex& v) { return plane.distance<Wide>(v); }));
      shows_an_edge = !part.empty();
    }
  }

  void add(const Patch& patch, const Case& input) {
    Few<Affine<Wide>> distances;
    for (const HalfSpace& plane : planes)
      distances.push_back(
          patch.function<Wide>([&](const Vertex& v) { return plane.distance<Wide>(v); }));
    // With no plane left out, at the end, it is the visible part.
    for (std::size_t left_out = 0; left_out <= planes.size(); ++left_out) {
      if (left_out < planes.size() && (outside & bits[left_out]) == 0) continue;
      Region<Wide> region = patch.domain<Wide>();
      for (std::size_t i = 0; i < planes.size(); ++i) {
        if (i != left_out) region.cut(distances[i]);
      }
      if (left_out == planes.size()) breadth = std::max(breadth, breadth_of(region, patch, input));
      for (const Point2<Wide>& st : region.corners) {
        if (left_out == planes.size()) least_w = std::min(least_w, patch.coordinate<Wide>(3)(st));
        if (left_out == planes.size()) least_z = std::min(least_z, patch.coordinate<Wide>(2)(st));
        if (left_out < planes.size() && distances[left_out](st) < 0) hiding |= bits[left_out];
      }
    }
  }

  HalfSpaces<double> planes;
  Few<unsigned> bits, outcodes;
  unsigned outside = 0, inside = 0, touched = 0, lain_in = ~0U;
  unsigned hiding = 0;           // each of these cuts away something that the others would leave
  Wide least_w = wide_infinity;  // of the visible part
  Wide least_z = wide_infinity;
  double breadth = 0;
  bool shows_an_edge = false;
};

// For a long input, the vertices that are inside stand for the corners of the answer.
Outline outline_for_facts(const Case& input, const Lie& lie) {
  if (!is_long(input)) return quick_outline(input);
  const auto inside = static_cast<std::size_t>(std::ranges::count(lie.outcodes, 0U));
  const bool may_show =
      std::accumulate(lie.outcodes.begin(), lie.outcodes.end(), ~0U, std::bit_and<unsigned>()) == 0;
  return {may_show ? std::max<std::size_t>(inside, 3) : 0, 0, inside == input.vertices.size()};
}

// Twice the area on the screen, times the three w; or for a line, zero if it is seen end-on.
Wide seen_size(const Case& input) {
  const Patch plane = plane_of(input.vertices);
  const std::size_t w =
      input.volume.convention == Convention::frustum || input.volume.convention == Convention::view
          ? 2
          : 3;
  const Point4<Wide> a = widen<Wide>(plane.vertex[0]->position);
  const Point4<Wide> b = widen<Wide>(plane.vertex[1]->position);
  const bool swapped = input.vertices.size() == 3 && plane.vertex[1] > plane.vertex[2];
  const Vec4& c = plane.vertex[2]->position;
  const std::array<Wide, 3> normal{a[1] * b[w] - a[w] * b[1], a[w] * b[0] - a[0] * b[w],
                                   a[0] * b[1] - a[1] * b[0]};
  if (input.vertices.size() < 3) return abs(normal[0]) + abs(normal[1]) + abs(normal[2]);
  return (swapped ? -1 : 1) * (normal[0] * c[0] + normal[1] * c[1] + normal[2] * c[w]);
}

// Calls note(holds, words...) for each fact, in the same order for every case.
template <class Note>
class Inventory {
 public:
  Inventory(const Case& input, const Profile& profile, Note note)
      : input_(input), profile_(profile), note_(note) {}

  void take() {
    note_(is_ordinary(input_, profile_));
    note_(outline_.corners > 0 && lie_.breadth > least_breadth);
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
      // That some plane has a vertex outside is only to say that there is something to clip.
      if (mask != any_plane) {
        note_((lie_.outside & mask) != 0, "a vertex is outside ", words);
        note_((lie_.outside & lie_.inside & mask) != 0, "it crosses ", words);
      }
      note_((lie_.hiding & mask) != 0, words, " cuts");
      note_((lie_.touched & mask) != 0, "a vertex is exactly on ", words);
      note_((lie_.lain_in & mask) != 0, "it lies in ", words);
    }
    constexpr std::array pairs{"left and right", "bottom and top", "near and far"};
    for (std::size_t i = 0; i < pairs.size(); ++i) {
      // A vertex behind the eye can be outside both by itself.
      const auto is_past = [&](unsigned side) {
        return std::ranges::any_of(lie_.outcodes,
                                   [&](unsigned code) { return (code >> 2 * i & 3) == side; });
      };
      note_(is_past(1) && is_past(2), "it reaches past both the ", pairs[i], " planes");
    }
    constexpr std::array numbers{"two", "three", "four", "five"};
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      note_(std::popcount(lie_.outside & lie_.inside) > static_cast<int>(i + 1), "it crosses ",
            numbers[i], " or more planes");
    }
    const auto outside = static_cast<std::size_t>(
        std::ranges::count_if(lie_.outcodes, [](unsigned code) { return code != 0; }));
    note_(outside == 0, "it is wholly inside");
    note_(outside == lie_.outcodes.size(), "every vertex is outside");
    note_(outside < lie_.outcodes.size(), "a vertex is inside");
    note_(outside == 1, "just one vertex is outside");
    note_(outside == 2, "just two vertices are outside");
    note_(outline_.corners == 0, "nothing of it is visible");
    note_(!is_long(input_) && is_just_outside(input_),
          "a corner is outside a plane by under 1e-4 w");
    constexpr std::array places{"vertex 0", "vertex 1", "vertex 2"};
    for (std::size_t i = 0; i < places.size(); ++i) {
      const bool there = i < input_.vertices.size();
      note_(there && lie_.outcodes[i] != 0, places[i], " is outside");
      note_(there && lie_.outcodes[i] == 0, places[i], " is inside");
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
    note_(grazing.crossings > 2 && input_.vertices.size() > 3,
          "its edges cross planes over two times");
    note_(lie_.outcodes.back() != 0, "the last vertex is outside");
    note_(lie_.outcodes.back() == 0, "the last vertex is inside");
  }

  void window() {
    const auto [x0, y0, x1, y1] = input_.volume.window;
    const bool has_one =
        input_.volume.convention == Convention::window && !is_unbounded(input_.volume);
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

  // A quick accept that omits a plane is taken only when the other planes have nothing to cut.
  void exclusions() {
    for (const auto& [mask, words] : plane_sets) {
      if (mask != any_plane)
        note_(lie_.outside != 0 && (lie_.outside & ~mask) == 0, "only ", words,
              " has a vertex outside");
    }
  }

  void shape() {
    constexpr std::array numbers{"4", "5", "6", "7", "8", "9"};
    for (std::size_t i = 0; i < numbers.size(); ++i)
      note_(outline_.corners >= i + 4, "the visible part has ", numbers[i], " or more corners");
    for (std::size_t i = 0; i + 1 < numbers.size(); ++i)
      note_(!is_long(input_) && outline_.corners == i + 4, "the visible part has just ", numbers[i],
            " corners");
    for (std::size_t k = 0; k < 4; ++k) {
      bool shared = false;
      if (k < dimensions(input_.volume.convention))
        for_each_edge(input_, [&](const Vertex& a, const Vertex& b) {
          shared |= a.position[k] == b.position[k];
        });
      note_(shared, "an edge's ends have the same ", std::array{"x", "y", "z", "w"}[k]);
    }
    note_(outline_.corners > 2 && !lie_.shows_an_edge, "none of its edges is visible");
    const Wide size = seen_size(input_);
    note_(input_.vertices.size() > 1 && size == 0, "it has no size on the screen");
    note_(input_.vertices.size() == 3 && size > 0, "it turns anticlockwise");
    note_(input_.vertices.size() == 3 && size < 0, "it turns clockwise");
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
      note_(lie_.least_w < 1 / step, "a visible w is under 1e-", power);
      if (step > 1e4) continue;
      note_(largest < 1 / step, "every coordinate is under 1e-", power);
      note_(farthest > step, "an x / w or y / w is over 1e", power);
      note_(dimensions(input_.volume.convention) == 4 && largest > step * lie_.least_w,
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
      note_((input_.primitive == Primitive::polyline
                 ? input_.primitive
                 : primitive_of(input_.vertices.size())) == primitive,
            "it is a ", name(primitive));
    note_(has_area(input_), "it is a triangle or polygon");
    note_(!input_.starts.empty(), "it has a hole");
    note_(input_.volume.lens.left_handed, "the camera is left-handed");
    note_(is_unbounded(input_.volume), "a side of the window is unbounded");
    for (const Scalar scalar : {Scalar::f32, Scalar::f64, Scalar::i32, Scalar::i64})
      note_(input_.scalar == scalar, "it is in ", name(scalar));
    const bool clip_space = dimensions(volume.convention) == 4;
    note_(volume.convention == Convention::gl, "depth runs from -w to w");
    note_(clip_space && depth_range(volume.convention)[0] == 0, "depth runs from 0 to w");
    note_(clip_space && lie_.least_z < 0, "part of what is visible has z < 0");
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
  Lie lie_{input_, has_reversed_names(input_, profile_)};
  Outline outline_ = outline_for_facts(input_, lie_);
};

std::string in_a_clause(std::string_view words) { return std::string(words); }
std::string in_a_clause(std::size_t number) { return std::to_string(number); }

}  // namespace

Facts facts_of(const Case& input, const Profile& profile) {
  const DefaultFloatEnvironment environment;
  Facts facts;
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
  return clauses;
}

}  // namespace clipcheck::detail
