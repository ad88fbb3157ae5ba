// Says what kind of camera and model a solid has. A case holds only the product of a camera's
// matrices, so the camera is read back from that.
#pragma once

#include <bitset>
#include <string_view>

#include "clipcheck/oracle/case.hpp"
#include "geometry/matrix.hpp"

namespace clipcheck::detail {

/// A matrix to clip space, split into an affine map and a row of depth.
struct SolidCamera {
  Convention convention;
  bool orthographic;
  /// It takes the world to x, y and w, or to x, y and z if the camera is orthographic.
  Matrix frame;
  /// With perspective, z is this times (x, y, w, 1). The first two are 0 unless it is oblique.
  Vec4 depth{};

  [[nodiscard]] Matrix matrix() const;

  // The rest is for a camera with perspective. Distances are values of w.
  [[nodiscard]] bool is_reversed() const;
  [[nodiscard]] double near_plane() const;
  [[nodiscard]] std::optional<double> far_plane() const;

  /// The same camera with other planes, which are square to the line of sight.
  [[nodiscard]] SolidCamera with_planes(double near_plane, std::optional<double> far_plane,
                                        bool reversed) const;
};

/// There is none unless the case is a solid in clip space, whose matrix draws a picture.
std::optional<SolidCamera> camera_of_solid(const Case& input);

enum class CameraTrait {
  perspective,
  orthographic,
  infinite_far,
  reversed_z,
  off_centre,
  oblique,
  sheared,
  scaled,
  mirrored
};

struct CameraTraitWords {
  std::string_view name;    ///< as the profile key `excludes` has it
  std::string_view clause;  ///< as the cause of a fault has it
};

/// In the order of CameraTrait.
inline constexpr std::array<CameraTraitWords, 9> camera_trait_table{{
    {"perspective", "the camera has perspective"},
    {"orthographic", "the camera is orthographic"},
    {"infinite-far", "the far plane is at infinity"},
    {"reversed-z", "the depth is reversed"},
    {"off-centre", "the frustum is off-centre"},
    {"oblique", "the near plane is oblique"},
    {"sheared", "the matrix or the model is sheared"},
    {"scaled", "the model is scaled"},
    {"mirrored", "the model or the lens is mirrored"},
}};

std::vector<std::string_view> camera_trait_names();

struct CameraTraits {
  std::bitset<camera_trait_table.size()> bits;

  [[nodiscard]] bool has(CameraTrait trait) const { return bits[static_cast<std::size_t>(trait)]; }
  void note(CameraTrait trait, bool holds) {
    if (holds) bits.set(static_cast<std::size_t>(trait));
  }
};

CameraTraits camera_traits_of(const Case& solid);

}  // namespace clipcheck::detail
