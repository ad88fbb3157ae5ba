// The properties of a projection, from eye space to clip space.
#pragma once

#include <functional>
#include <span>
#include <string>

#include "clipcheck/oracle/viewing.hpp"

namespace clipcheck::detail {

/// A projection under test, and the camera that it claims to be.
struct Projection {
  ExactCamera camera;
  Convention convention = Convention::gl;
  double precision = 0;  ///< the relative error that each matrix entry and each product may have
  std::function<Vec4(const Vec4&)> point;
  std::function<Vec4(const Vec4&)> plane{};  ///< optional
};

class ViewingTrial;

struct ViewingProperty {
  std::string_view name;
  std::string_view sentence;
  bool (*holds)(const ViewingTrial& trial);
};

std::span<const ViewingProperty> viewing_properties();

struct ViewingFailure {
  const ViewingProperty* property;
  std::array<Vec4, 3> points;  ///< in eye space
};

/// Each property that fails, with the first of `trials` random triangles that shows it. Throws
/// std::invalid_argument for an impossible camera.
std::vector<ViewingFailure> check_viewing(const Projection& projection, std::uint64_t seed,
                                          std::size_t trials);

}  // namespace clipcheck::detail
