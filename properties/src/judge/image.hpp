// A contract and an image, laid out for the properties of pixels.
#pragma once

#include "clipcheck/properties/detail/image.hpp"
#include "judge/screen.hpp"

namespace clipcheck::detail {

/// OpenGL asks for results that are accurate to about one part in 10^5.
constexpr double value_precision = 1e-5;

/// Empty until something is added.
struct Span {
  double low = HUGE_VAL, high = -HUGE_VAL;

  void add(double from, double to) { *this = {std::min(low, from), std::max(high, to)}; }
};

struct Fragment {
  const Vertex* values;
  std::size_t x, y;
  Region<double> part;  ///< of the triangle, that may be seen in this pixel
};

class Image {
 public:
  Image(const Contract& terms, const std::vector<Vertex>& fragments);

  const Contract& contract;
  double slack;  ///< how far rounding may have moved x - X w, for a place X on the screen
  std::vector<Cover> cover, exact_cover;  ///< at the run's level, and without rounding
  std::vector<std::size_t> hits;
  std::optional<PixelFault> fragment_off_screen;

  [[nodiscard]] std::optional<PixelFault> first_pixel(Cover kind,
                                                      bool (*is_wrong)(std::size_t hits)) const;

  /// Those whose values can be judged.
  [[nodiscard]] const std::vector<Fragment>& sure_fragments() const { return sure_; }
  [[nodiscard]] std::optional<PixelFault> unless_within(const Fragment& fragment, double got,
                                                        const Span& span) const;

 private:
  std::array<Region<double>, 2> exact_;  // what must and may be shown, from -1 to 1
  std::vector<Fragment> sure_;
};

/// Whether the images of two triangles hit each pixel of their union once. `both` is that union, a
/// flat and convex quadrilateral.
bool images_tile(const Case& both, const std::vector<Vertex>& first,
                 const std::vector<Vertex>& second, const Profile& profile);

}  // namespace clipcheck::detail
