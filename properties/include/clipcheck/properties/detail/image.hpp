// The judge of a renderer that shows only pixels. docs/pixels.md gives the method.
#pragma once

#include "clipcheck/oracle/detail/outline.hpp"
#include "clipcheck/properties/detail/property.hpp"

namespace clipcheck::detail {

enum class Cover : char { never = '.', may = '?', must = '#' };

struct PixelFault {
  const Property* property;
  std::size_t x, y;
  double got, low, high;  ///< hits, a depth or an attribute, and the range that is allowed
};

struct Picture {
  Outline outline;
  std::vector<Cover> cover{};  ///< by rows, from y = -1 up
  std::vector<std::size_t> hits{};
  std::optional<PixelFault> fault{};
  bool conclusive = true;
};

/// The case is a finite triangle in clip space.
Picture judge_image(const Case& input, const Answer& answer, const Profile& profile);

/// Whether the images of two triangles hit each pixel of their union once. `both` is that union, a
/// flat and convex quadrilateral.
bool images_tile(const Case& both, const Answer& first, const Answer& second,
                 const Profile& profile);

}  // namespace clipcheck::detail
