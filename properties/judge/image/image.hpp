// A contract and an image, laid out for the properties of pixels.
#pragma once

#include <functional>

#include "judge/image/interpolation.hpp"

namespace clipcheck::detail {

struct Fragment {
  const Vertex* values;
  std::size_t pixel;
  std::optional<SampleArea> area;  ///< none if its interpolated values cannot be judged
};

class Image {
 public:
  Image(const Contract& terms, const std::vector<Vertex>& answer);
  Image(const Image&) = delete;
  Image& operator=(const Image&) = delete;

  const Contract& contract;
  PixelGrid grid;
  Interpolation interpolation;
  std::vector<std::size_t> hits;
  std::vector<Cover> cover;  ///< at the run's level
  std::vector<Fragment> fragments;
  std::optional<PixelFault> fragment_off_screen;
  /// It passes only thanks to rounding, or has too few values that can be judged.
  bool excused = false;

  [[nodiscard]] std::optional<PixelFault> first_pixel(Cover kind,
                                                      bool (*is_wrong)(std::size_t hits)) const;

  /// Reads a channel from a fragment, if the fragment gives it. The value may have been clamped to
  /// `limits`.
  using Reading = std::function<std::optional<double>(const Vertex&)>;
  [[nodiscard]] std::optional<PixelFault> wrong_value(const Channel& channel,
                                                      const Reading& reading,
                                                      std::array<double, 2> limits = {
                                                          -HUGE_VAL, HUGE_VAL}) const;

  [[nodiscard]] PixelFault fault_at(std::size_t pixel, double got, double low, double high) const {
    return {grid.origin[0] + pixel % grid.size[0], grid.origin[1] + pixel / grid.size[0], got, low,
            high};
  }

 private:
  void allow_planes_by_pixel();
  void forbid_thick_folds(const std::vector<Cover>& exact);
};

/// Whether a clip or cull distance is 0 or less at a vertex.
bool is_cut_by_distance(const Case& input);

std::size_t pixels_not_as_wanted(const std::vector<Cover>& cover,
                                 const std::vector<std::size_t>& hits);

/// How many pixels of `both` are in neither image.
std::size_t pixels_not_covered(const Case& both, const std::vector<Vertex>& first,
                               const std::vector<Vertex>& second, const Profile& profile);

/// How many pixels of `both` are not hit exactly once by the images of two triangles. `both` is
/// their union, a flat and convex quadrilateral.
std::size_t pixels_not_tiled(const Case& both, const std::vector<Vertex>& first,
                             const std::vector<Vertex>& second, const Profile& profile);

/// How many pixels of two images break `no-cracks`, and how many break `plane-complement`.
std::size_t wrong_pixels_at_edge(const Exchange& first, const Exchange& second,
                                 const Profile& profile);
std::size_t wrong_pixels_at_plane(const Exchange& first, const Exchange& second,
                                  const Profile& profile);

}  // namespace clipcheck::detail
