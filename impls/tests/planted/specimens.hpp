// The specimens: clippers that exist to test clipcheck. Do not copy them, because most are wrong on
// purpose. README.md says what each group is for.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "clipcheck/impls/vertex.hpp"
#include "clipcheck/impls/volumes.hpp"

namespace clipcheck::planted {

constexpr std::size_t attribute_slots = 8;

template <class T>
using Point = impls::Vertex<T, attribute_slots>;
template <class T>
using Ring = std::vector<Point<T>>;

struct Camera {
  double x_slope = 1, y_slope = 1, near_plane = 1, far_plane = 1;
  bool left_handed = false;
};

using Rows = std::array<std::array<double, 4>, 4>;

/// The center, the size and the angle in degrees.
using TurnedBox = std::array<double, 5>;

/// What plugin.h calls the setup of a case.
struct Setup {
  Rows matrix{}, view{};
  TurnedBox rectangle{}, clip_rectangle{};
  std::vector<std::array<double, 4>> corners{};
  std::array<double, 4> sides{}, near_plane{};
  bool orthographic = false;
};

struct Input {
  Ring<double> vertices;
  std::size_t attributes = 0;  ///< how many slots are in use
  impls::ClipSpace space;
  std::array<double, 4> window{};  ///< for an image, this is the tile that is judged
  std::vector<impls::Plane<float>> planes{};
  std::vector<impls::Plane<double>> double_planes{};  ///< the same, for a clipper of f64
  Camera camera{};
  std::vector<std::size_t> starts{};  ///< where each part starts, and then where the last one ends
  std::function<void(std::size_t)> begin_part{};  ///< starts a part at this index of the answer
  std::array<double, 4> viewport{};               ///< x, y, width and height, for an image
  double size = 1;                                ///< the size of a point, or the width of a line
  bool provoking_last = false;
  bool depth_clamp = false;
  Setup setup{};
};

using Clip = std::function<Ring<double>(const Input&)>;

struct Specimen {
  std::string name;
  /// A property that a default run must report. It is empty for a sound clipper.
  std::string breaks;
  /// The keys of its profile, as a JSON object. The defaults are f32, gl, triangles and attributes.
  std::string keys;
  Clip clip;
  /// Whether one wrong answer shows the fault. A crash, a crack or a fault of state needs more.
  bool is_wrong_answer = true;
  /// The options that a run needs in order to see the fault, such as --watertight.
  std::string flags{};

  [[nodiscard]] bool is_sound() const { return breaks.empty(); }
  /// The reach is judged on all the scenes of a run together, so no one case shows that fault.
  [[nodiscard]] bool shows_in_one_case() const { return is_wrong_answer && breaks != "reach"; }
  [[nodiscard]] bool draws() const { return keys.find("image") != std::string::npos; }
};

/// The sound clippers, and the faults that a default run must catch. They are these groups:
std::vector<Specimen> specimens();
std::vector<Specimen> line_faults();
std::vector<Specimen> polygon_faults();
std::vector<Specimen> runtime_faults();
std::vector<Specimen> role_faults();
std::vector<Specimen> volume_faults();
std::vector<Specimen> window_faults();
std::vector<Specimen> strict_faults();
std::vector<Specimen> subtle_faults();
std::vector<Specimen> raster_specimens();
std::vector<Specimen> sound_clippers();
std::vector<Specimen> sound_line_clippers();
std::vector<Specimen> kinds_in_space();
std::vector<Specimen> kinds_in_a_window();

/// For each kind of window and transform, sound clippers in three styles, and faulty twins of them.
std::vector<Specimen> in_convex_windows();
std::vector<Specimen> with_transforms();

/// Faults that need a coincidence. The fuzzer must find them, but a default run may miss them.
std::vector<Specimen> rare_faults();

/// Faults that need very long, distant or nearly parallel input, or more than 65,535 calls.
std::vector<Specimen> input_faults();

/// Habits of real clippers that break a property, but do not change the picture of ordinary input.
std::vector<Specimen> harmless_specimens();

/// The same clippers in the same order, each with a rare fault that loses much of the picture.
std::vector<Specimen> buried_faults();

/// Clippers that have three separate faults, which all break the same property.
std::vector<Specimen> compound_faults();

/// Small slips of real clippers. They test the causes, mistakes and hints that a report gives.
std::vector<Specimen> slips();

/// A fault that can be added to any clipper of f32 triangles. It plays the part of a regression.
struct SecondFault {
  std::string name;
  std::function<Ring<double>(const Input&, Ring<double> answer)> spoil;

  /// The result's name is the specimen's, a plus sign, and the fault's.
  [[nodiscard]] Specimen added_to(Specimen specimen) const;
};
std::vector<SecondFault> second_faults();

/// All of the groups above. Second faults are not added.
std::vector<Specimen> every_specimen();

/// The specimens of several groups, in order.
std::vector<Specimen> joined(std::initializer_list<std::vector<Specimen> (*)()> groups);

/// The whole profile of a specimen, as JSON.
std::string profile_of(const Specimen& specimen);

/// The keys of a 2D clipper without attributes. `more` is further keys, each after a comma.
std::string window_keys(const std::string& scalar, const std::vector<std::string>& primitives,
                        const std::string& more = "");

template <class To, class From>
Point<To> convert(const Point<From>& point) {
  Point<To> result;
  for (std::size_t k = 0; k < 4; ++k) result.position[k] = static_cast<To>(point.position[k]);
  for (std::size_t k = 0; k < attribute_slots; ++k)
    result.attributes[k] = static_cast<To>(point.attributes[k]);
  return result;
}

template <class To, class From>
Ring<To> convert(const Ring<From>& ring) {
  Ring<To> result(ring.size());
  for (std::size_t i = 0; i < ring.size(); ++i) result[i] = convert<To>(ring[i]);
  return result;
}

/// Wraps a function (Ring<T>, const Input&) -> Ring<T>, so that it computes in T.
template <class T, class Function>
Clip computing_in(Function function) {
  return [function](const Input& input) mutable {
    return convert<double, T>(function(convert<T>(input.vertices), input));
  };
}

/// Applies f to each pair of matching numbers of two vertices.
template <class T, class Function>
Point<T> blend(Point<T> a, const Point<T>& b, Function f) {
  for (std::size_t k = 0; k < 4; ++k) a.position[k] = f(a.position[k], b.position[k]);
  for (std::size_t k = 0; k < attribute_slots; ++k)
    a.attributes[k] = f(a.attributes[k], b.attributes[k]);
  return a;
}

template <class T>
Ring<T> fan(const Ring<T>& ring) {
  Ring<T> triangles;
  for (std::size_t i = 2; i < ring.size(); ++i)
    triangles.insert(triangles.end(), {ring[0], ring[i - 1], ring[i]});
  return triangles;
}

}  // namespace clipcheck::planted
