// Clippers that exist to test the judge. Do not copy them: most are wrong on purpose.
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

struct Input {
  Ring<double> vertices;
  std::size_t attributes = 0;  ///< how many slots are in use
  impls::ClipSpace space;
  std::array<double, 4> window{};  ///< for an image, the pixels that are judged
  std::vector<impls::Plane<float>> planes{};
  std::vector<impls::Plane<double>> double_planes{};  ///< the same, for a clipper of f64
  Camera camera{};
  std::vector<std::size_t> starts{};              ///< of each part, and then their end
  std::function<void(std::size_t)> begin_part{};  ///< at this place in the answer
  std::array<double, 4> viewport{};               ///< x, y, width and height, for an image
  double size = 1;                                ///< of a point, or a line's width
  bool provoking_last = false;
  bool depth_clamp = false;
};

using Clip = std::function<Ring<double>(const Input&)>;

struct Specimen {
  std::string name;
  std::string breaks;  ///< a property that a default run must report; empty for a sound clipper
  std::string keys;  ///< a JSON object: how its profile differs from f32, gl, triangles, attributes
  Clip clip;
  bool stateless = true;  ///< whether its fault is a wrong answer to one case
  std::string flags{};    ///< what the run must demand beyond the default
};

std::vector<Specimen> specimens();

/// Faults that need a coincidence, for the fuzzer. A default run may miss them.
std::vector<Specimen> rare_faults();

/// Faults that need input which edition 2 does not have, or more calls than a run's cases make.
std::vector<Specimen> input_faults();

/// Habits of real clippers that break a property, but leave the picture of ordinary input alone.
std::vector<Specimen> harmless_specimens();

/// Each of those, with a rare fault that loses much of the picture.
std::vector<Specimen> buried_faults();

/// Clippers that have three separate faults under one property.
std::vector<Specimen> compound_faults();

/// Slips of real clippers, alone and together, to try causes, mistakes and hints with.
std::vector<Specimen> slips();

/// Faults that can be added to any clipper of f32 triangles, to try the gate with.
struct SecondFault {
  std::string name;
  std::function<Ring<double>(const Input&, Ring<double> answer)> spoil;

  /// Its name is the specimen's, a plus sign, and the fault's.
  [[nodiscard]] Specimen added_to(Specimen specimen) const;
};
std::vector<SecondFault> second_faults();

/// The whole profile of a specimen, as JSON.
std::string profile_of(const Specimen& specimen);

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

/// Sound clippers that need keys to be described, each with a faulty twin.
std::vector<Specimen> kinds_in_space();
std::vector<Specimen> kinds_in_a_window();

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

/// A specimen's clip from a function (Ring<T>, const Input&) -> Ring<T>.
template <class T, class Function>
Clip computing_in(Function function) {
  return [function](const Input& input) mutable {
    return convert<double, T>(function(convert<T>(input.vertices), input));
  };
}

/// The vertex whose every number is f of the two vertices' numbers.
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
