#include <numbers>

#include "geometry/wide.hpp"

namespace clipcheck::detail {
namespace {

// The sine of half an angle from 0 to 180 degrees, by its Taylor series. Pi has extra digits here,
// so that 90 degrees gives a slope of exactly 1.
Wide sine_of_half(Wide degrees) {
  const Wide x = degrees * (Wide{std::numbers::pi} + 0x1.1a62633145c07p-53) / 360;
  Wide series = 1;
  for (int n = 26; n > 0; n -= 2) series = 1 - series * x * x / (n * (n + 1));
  return x * series;
}

Wide tangent_of_half(Wide degrees) { return sine_of_half(degrees) / sine_of_half(180 - degrees); }

}  // namespace

double slope_of(double fov_degrees) { return static_cast<double>(tangent_of_half(fov_degrees)); }

// One step of Newton's method removes the error of the C library's arctangent.
double fov_degrees_of(double slope) {
  constexpr double degrees = 360 / std::numbers::pi;
  const double guess = std::atan(slope) * degrees;
  const Wide cosine = sine_of_half(180 - Wide{guess});
  return static_cast<double>(guess + (slope * cosine - sine_of_half(guess)) * cosine * degrees);
}

}  // namespace clipcheck::detail
