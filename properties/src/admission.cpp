#include "clipcheck/properties/detail/admission.hpp"

#include <algorithm>
#include <cmath>

#include "checks/trial.hpp"

namespace clipcheck::detail {
namespace {

template <class T>
bool has(const std::vector<T>& list, T value) {
  return std::ranges::find(list, value) != list.end();
}

bool in_range(const Case& input) {
  const Range range = range_of(input.scalar);
  const auto fits = [&](double x) {
    return x == 0 || (std::abs(x) >= range.least_nonzero && std::abs(x) <= range.greatest);
  };
  for (const Vertex& vertex : input.vertices) {
    if (!std::ranges::all_of(vertex.position, fits)) return false;
    if (!std::ranges::all_of(vertex.attributes, fits)) return false;
  }
  const double largest = largest_coordinate(input);
  return largest == 0 || largest >= range.least_largest;
}

// A case without attributes gets barycentric weights. Arbitrary values on a polygon have no one
// right interpolation, so a polygon carries copies of its coordinates, which are affine.
void fit_attributes(Case& input, std::size_t most) {
  const std::size_t given = input.vertices.front().attributes.size();
  const std::size_t count = std::min(most, given == 0 ? 3 : given);
  for (std::size_t i = 0; i < input.vertices.size(); ++i) {
    Vertex& vertex = input.vertices[i];
    vertex.attributes.resize(count);
    for (std::size_t k = 0; k < count; ++k) {
      double& value = vertex.attributes[k];
      if (given == 0) value = i == k ? 1 : 0;
      if (input.vertices.size() > 3) value = vertex.position[(k + 1) % 4];
      value = nearest(input.scalar, value);
    }
  }
}

}  // namespace

double nearest(Scalar scalar, double value) {
  return scalar == Scalar::f32 ? static_cast<float>(value) : value;
}

double largest_coordinate(const Case& input) {
  double largest = 0;
  for (const Vertex& vertex : input.vertices) {
    for (const double x : vertex.position) largest = std::max(largest, std::abs(x));
  }
  return largest;
}

Admission admit(Case& input, const Profile& profile) {
  if (!has(profile.primitives, input.primitive)) {
    if (input.vertices.size() != 3) return Admission::not_taken;
    const bool triangle = input.primitive == Primitive::triangle;
    input.primitive = triangle ? Primitive::polygon : Primitive::triangle;
    if (!has(profile.primitives, input.primitive)) return Admission::not_taken;
  }
  if (!has(profile.conventions, input.volume.convention)) {
    if (dimensions(input.volume.convention) != 4) return Admission::not_taken;
    input.volume.convention = profile.conventions.front();
  }
  if (!has(profile.scalars, input.scalar)) input.scalar = profile.scalars.front();

  for (Vertex& vertex : input.vertices) {
    for (double& x : vertex.position) x = nearest(input.scalar, x);
  }
  fit_attributes(input, profile.attributes);
  if (!in_range(input)) return Admission::out_of_range;
  if (input.vertices.size() > 3 && !is_flat_and_convex(input)) return Admission::out_of_range;
  return Admission::admitted;
}

}  // namespace clipcheck::detail
