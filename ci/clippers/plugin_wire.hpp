// The messages between clipcheck and the process that hosts a plugin. Both ends are this program,
// so the layout is private. Each header is followed by its lens if it is in view space, its
// planes, the starts of its parts, and its vertices: a position, then the attributes.
#pragma once

#include <cstdint>

#include "clipcheck/oracle/case.hpp"

namespace clipcheck::detail {

struct CaseHeader {
  std::uint32_t vertices;
  std::uint32_t attributes;
  std::uint32_t capacity;
  std::uint32_t starts;
  Primitive primitive;
  Scalar scalar;
  Convention convention;
  std::uint8_t planes;
  bool half_open, depth_clamp, projective, provoking_last;
  Vec4 window;
  double z_min;
  Raster raster;  ///< with its viewport filled in
  std::array<std::size_t, 2> image;
};

struct AnswerHeader {
  std::uint64_t vertices;  ///< as the plugin returned it; none follow if `overrun`
  std::uint32_t starts;
  std::uint8_t overrun, skipped, hung;
};

}  // namespace clipcheck::detail
