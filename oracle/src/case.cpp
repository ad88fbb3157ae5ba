#include "clipcheck/oracle/case.hpp"

#include <algorithm>
#include <cmath>

namespace clipcheck {
namespace {

constexpr std::array<std::string_view, 4> scalar_names{"f32", "f64", "i32", "i64"};
constexpr std::array<std::string_view, 10> primitive_names{
    "point", "line",      "triangle", "polygon",      "polyline",
    "rings", "rectangle", "box",      "oriented-box", "sphere"};
constexpr std::array<std::string_view, 6> role_names{"smooth",        "noperspective", "flat",
                                                     "clip_distance", "cull_distance", "edge_flag"};
constexpr std::array<std::string_view, 2> provoking_names{"first", "last"};

}  // namespace

std::string_view name(Scalar scalar) { return scalar_names.at(static_cast<std::size_t>(scalar)); }

std::string_view name(Primitive primitive) {
  return primitive_names.at(static_cast<std::size_t>(primitive));
}

std::string_view name(Convention convention) {
  return detail::spaces.at(static_cast<std::size_t>(convention)).name;
}

std::string_view name(Role role) { return role_names.at(static_cast<std::size_t>(role)); }

std::string_view name(Provoking provoking) {
  return provoking_names.at(static_cast<std::size_t>(provoking));
}

Primitive primitive_of(std::size_t vertices) {
  using enum Primitive;
  return vertices <= 1 ? point : vertices == 2 ? line : vertices == 3 ? triangle : polygon;
}

bool is_finite(const Case& input) {
  bool finite = true;
  for (const Vertex& vertex : input.vertices) {
    for (const double x : vertex.position) finite &= std::isfinite(x);
  }
  return finite;
}

namespace detail {

std::vector<std::string_view> names(Scalar /*tag*/) {
  return {scalar_names.begin(), scalar_names.end()};
}

std::vector<std::string_view> names(Primitive /*tag*/) {
  return {primitive_names.begin(), primitive_names.end()};
}

std::vector<std::string_view> names(Convention /*tag*/) {
  std::vector<std::string_view> all(spaces.size());
  std::ranges::transform(spaces, all.begin(), &Space::name);
  return all;
}

std::vector<std::string_view> names(Role /*tag*/) { return {role_names.begin(), role_names.end()}; }

std::vector<std::string_view> names(Provoking /*tag*/) {
  return {provoking_names.begin(), provoking_names.end()};
}

}  // namespace detail
}  // namespace clipcheck
