// What a viewer would see of an answer, against the exact picture.
#pragma once

#include "judge/contract.hpp"

namespace clipcheck::detail {

/// A depth, or an attribute, that is off by one part in this many counts as a pixel. The whole is
/// the value's own size, and at least 1, or the attribute's largest size if that is less.
constexpr double depth_steps = 512;
constexpr double attribute_steps = 256;

/// In pixels, up to the size of the screen.
struct PictureError {
  double coverage = 0;  ///< the width of the widest part that is missing, extra or turned round
  double values = 0;    ///< how far off the exact picture has the depth and attributes drawn

  [[nodiscard]] double pixels() const { return std::max(coverage, values); }
};

PictureError picture_error(const Contract& contract, const std::vector<Vertex>& output,
                           const Sketch* sketch);

}  // namespace clipcheck::detail
