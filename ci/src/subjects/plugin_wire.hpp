// The messages between clipcheck and the process that hosts a plugin. Both ends are this program,
// so the layout is private. Each header is followed by its planes, and its vertices: a position,
// then the attributes.
#pragma once

#include <cstdint>

#include "clipcheck/oracle/case.hpp"

namespace clipcheck::detail {

struct CaseHeader {
  std::uint32_t vertices;
  std::uint32_t attributes;
  std::uint32_t capacity;
  Scalar scalar;
  Convention convention;
  std::uint8_t planes;
  bool half_open, depth_clamp, projective;
  Vec4 window;
  double z_min;
};

struct AnswerHeader {
  std::uint64_t vertices;  ///< as the plugin returned it; none follow if `overrun`
  std::uint64_t overrun;
};

}  // namespace clipcheck::detail
