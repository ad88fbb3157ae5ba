// The binary record that clipcheck-models writes for each point, line or triangle.
#pragma once

#include <array>
#include <cstdint>

namespace clipcheck::detail {

struct Face {
  std::uint32_t size;
  std::array<std::array<float, 3>, 3> corners;
};

}  // namespace clipcheck::detail
