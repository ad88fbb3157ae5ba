// A plane is in doubt if the matrix also passes with that plane moved by a tenth.
#include "cameras/doubts.hpp"

#include "cameras/comparison.hpp"

namespace clipcheck::detail {
namespace {

// A matrix without a far plane must at least differ from one whose far / near is this common ratio.
constexpr double usual_depth_ratio = 1e4;

// The sides are given on the near plane, so they move with it.
Camera with_planes_at(Camera camera, double near_plane, double far_plane) {
  BasicLens<Literal>& lens = camera.lens;
  for (std::size_t k = 0; lens.sides && k < 4; ++k)
    (*lens.sides)[k] = (*lens.sides)[k].nearest * near_plane / lens.near_plane.nearest;
  lens.near_plane = near_plane;
  lens.far_plane = far_plane;
  if (far_plane != 0) camera.depth_epsilon = 0;
  return camera;
}

// In a product, the near distance is what is left of the row of depth when a multiple of the row of
// w is taken away. An error in that multiple is magnified by the w of the world's origin.
double doubt_from_distance(const PrintedMatrix& m) {
  const double scale = length_in_3d(m.entries[3]);
  const double of_multiple =
      (length_in_3d(m.doubt[2]) + 0x1p-23 * length_in_3d(m.entries[2])) / scale;
  return of_multiple * std::abs(m.entries[3][3]) / scale;
}

}  // namespace

std::vector<std::string> doubts_about(const CameraClaim& claim, double leniency) {
  const Camera& camera = claim.camera.value();  // NOLINT(bugprone-unchecked-optional-access)
  std::vector<std::string> doubts;
  if (compare_with_camera(claim, leniency).is_coarse)
    doubts.emplace_back("an entry in doubt by over 1%");
  // In a product, the doubt about the right axis loosens the rows that hold the lens.
  if (claim.is_product && !claim.tolerance && claim.pose_doubt[0][0] > 0.01)
    doubts.emplace_back("the pose and the lens in doubt by over 1%");
  if (camera.lens.orthographic || camera.lens.clip_plane) return doubts;

  const auto passes_with = [&](double near_plane, double far_plane) {
    CameraClaim other = claim;
    other.camera = with_planes_at(camera, near_plane, far_plane);
    return near_plane != far_plane && compare_with_camera(other, leniency).passes();
  };
  const double near_plane = camera.lens.near_plane.nearest;
  const double far_plane = camera.lens.far_plane.nearest;
  bool near_moves = claim.is_product && doubt_from_distance(claim.matrix) > near_plane / 10;
  bool far_moves = far_plane == 0 && passes_with(near_plane, usual_depth_ratio * near_plane);
  for (const double factor : {1.1, 1 / 1.1}) {
    near_moves |= passes_with(factor * near_plane, factor * far_plane);
    far_moves |= far_plane != 0 && passes_with(near_plane, factor * far_plane);
  }
  if (near_moves) doubts.emplace_back(R"("near" in doubt by over 10%)");
  if (far_moves || (near_moves && far_plane != 0))
    doubts.emplace_back(R"("far" in doubt by over 10%)");
  return doubts;
}

}  // namespace clipcheck::detail
