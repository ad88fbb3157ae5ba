// Rounding moves a point by up to delta, and so by delta / w on the screen. A floor that passes
// close to the eye can be many pixels off there without any fault, but that must not excuse an
// error in the distance. So the pictures are compared whole, and then again without what is nearest
// to the eye. Each comparison subtracts the pixels by which rounding could move the nearest point
// that is left.
#include "judge/beyond_rounding.hpp"

#include "judge/figures.hpp"
#include "judge/picture.hpp"
#include "judge/reading.hpp"

namespace clipcheck::detail {
namespace {

constexpr std::array parts_of_error{&PictureError::lost, &PictureError::extra,
                                    &PictureError::turned, &PictureError::depth,
                                    &PictureError::attributes};

// Each further comparison leaves out all that rounding could move by more than this many pixels.
// Each costs two pictures.
constexpr std::array rounding_left{0.5, 2.0, 16.0, 128.0};

// The error in the part of the picture that is at least this far from the eye.
PictureError error_from(double distance, const Contract& contract,
                        const std::vector<Vertex>& output, const std::vector<std::size_t>& starts) {
  ContractPlane farther = ContractPlane::added({.role = PlaneRole::eye,
                                                .normal = contract.screen.eye_plane(),
                                                .offset = -distance,
                                                .rounded = true});
  farther.error_scale = 1;
  Contract less_drawn = contract;
  less_drawn.left_uncut.push_back(farther);
  // The cut by `farther` does not apply to the test for vertices beyond the sides, so the sides are
  // moved out to allow for rounding.
  for (ContractPlane& plane : less_drawn.may_keep) {
    if (plane.is_side())
      plane.offset += 2 * static_cast<double>(contract.delta()) * plane.error_scale;
  }
  Contract less_kept = contract;
  less_kept.must_keep.push_back(farther);
  PictureError error = picture_error(less_drawn, output, nullptr, starts);
  error.lost = picture_error(less_kept, output, nullptr, starts).lost;
  return error;
}

}  // namespace

PictureError error_beyond_rounding(const Contract& contract, const std::vector<Vertex>& output,
                                   const std::vector<std::size_t>& starts, double limit) {
  const PictureError whole = picture_error(contract, output, nullptr, starts);
  const double most_rounding = pixels_of_rounding(contract);
  PictureError error;
  for (const auto part : parts_of_error) error.*part = std::max(whole.*part - most_rounding, 0.0);
  if (!contract.screen.has_eye()) return error;

  std::optional<std::vector<Vertex>> placed;
  for (const double rounding : rounding_left) {
    const auto is_open = [&](const auto part) {
      return error.*part <= limit && whole.*part - rounding > limit;
    };
    if (rounding >= most_rounding || std::ranges::none_of(parts_of_error, is_open)) break;
    // Without attributes the scale of a vertex does not show, so its w may not be its distance.
    const bool has_free_scale =
        contract.space.is_clip_space() && contract.input.vertices.front().attributes.empty();
    if (!placed) placed = has_free_scale ? at_scale_of_input(output, contract) : output;
    const PictureError distant = error_from(
        contract.screen.pixels_moved_by(static_cast<double>(contract.delta())) / rounding, contract,
        *placed, starts);
    for (const auto part : parts_of_error) {
      if (is_open(part))
        error.*part = std::max(error.*part, std::min(distant.*part, whole.*part) - rounding);
    }
  }
  return error;
}

}  // namespace clipcheck::detail
