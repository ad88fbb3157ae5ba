#include "model/screen.hpp"

#include <functional>

#include "model/precision.hpp"

namespace clipcheck::detail {
namespace {

// A window has no viewport of its own. It is taken to be this many pixels across, unless the run
// states a limit on the error in pixels.
constexpr double pixels_of_a_window = 1000;

// In 3D a fitted screen is at least this share of the largest coordinate. Without that, a speck far
// from the origin would be magnified until its rounding showed.
constexpr double least_share_of_coordinates = 1.0 / 16;

double shorter_side(const Volume& volume) {
  const auto [x0, y0, x1, y1] = volume.window;
  return std::min(x1 - x0, y1 - y0);
}

// The box round some points.
struct BoundingBox {
  BoundingBox(const auto& points, auto position) {
    for (std::size_t k = 0; k < 4; ++k) {
      const auto along = [&](const auto& point) { return std::invoke(position, point)[k]; };
      const auto [low, high] = std::ranges::minmax_element(points, {}, along);
      middle[k] = along(*low) / 2 + along(*high) / 2;
      size[k] = along(*high) - along(*low);
    }
  }

  Vec4 middle{}, size{};
};

// The frame faces the primitive's largest side. It is as wide as a volume that has corners, and
// otherwise twice as wide as the primitive.
Frame frame_around(const Case& input, const Chart& chart, double least_half) {
  const auto [middle, size] = BoundingBox(input.vertices, &Vertex::position);
  Frame frame{.middle = middle};
  std::ranges::stable_sort(frame.axes, std::greater(),
                           [&size = size](std::size_t k) { return size[k]; });
  if (Shape(input).has_area()) frame.axes = {chart.x, chart.y, 3 - chart.x - chart.y};
  frame.half = std::max(
      {std::ranges::max(size), largest_coordinate(input) * least_share_of_coordinates, least_half});
  if (!space_of(input).has_corners()) return frame;
  return {frame.axes, BoundingBox(input.volume.corners, std::identity()).middle,
          screen_size(input) / 2};
}

}  // namespace

double size_across(const Case& input) {
  return std::ranges::max(BoundingBox(input.vertices, &Vertex::position).size);
}

bool has_fitted_screen(const Volume& volume) {
  const Space& space = space_of(volume);
  return !space.has_sides() || (space.has_window() && std::isinf(shorter_side(volume)));
}

double screen_size(const Case& input) {
  if (space_of(input).has_corners()) {
    const double longest =
        std::ranges::max(BoundingBox(input.volume.corners, std::identity()).size);
    return std::max(longest, std::numeric_limits<double>::min());
  }
  if (!has_fitted_screen(input.volume)) return shorter_side(input.volume);
  // In 2D there is no least size, since harm must not depend on where a case is.
  const double least =
      space_of(input).is_2d() ? 0 : largest_coordinate(input) * least_share_of_coordinates;
  const double size = std::max(size_across(input), least);
  return size > 0 ? size : 1;
}

std::optional<double> pixel_size_for(const Case& input, const Profile& profile) {
  if (!space_of(input).is_2d()) return std::nullopt;
  if (profile.pixel_size) return profile.pixel_size;
  if (is_whole(input.scalar)) return 1;
  if (!is_unbounded(input.volume) || screen_size(input) == 0) return std::nullopt;
  return std::max(screen_size(input) / pixels_of_a_window, unit_of(input));
}

Screen::Screen(const Case& input, const Demands& demands, std::optional<double> pixel_size,
               const Chart& chart, double least_pixel)
    : bounds_(space_of(input).bounds),
      window_(input.volume.window),
      viewport_(demands.viewport),
      pixel_size_(pixel_size) {
  switch (bounds_) {
    case Bounds::cube:
      if (space_of(input).is_clip_space()) eye_ = {0, 0, 0, 1};
      break;
    case Bounds::window:
      half_volume_ = {(window_[2] - window_[0]) / 2, (window_[3] - window_[1]) / 2};
      if (!demands.pixel_limit) viewport_ = {pixels_of_a_window, pixels_of_a_window};
      break;
    case Bounds::z_min:
      eye_ = {0, 0, -1, 0};
      fixed_z_ = input.volume.z_min;
      break;
    case Bounds::lens:
      look_through(input.volume.lens);
      break;
    case Bounds::polygon:
    case Bounds::box:
      if (!demands.pixel_limit) viewport_ = {pixels_of_a_window, pixels_of_a_window};
      [[fallthrough]];
    case Bounds::none:
      frame_ = frame_around(input, chart, least_pixel * std::ranges::max(viewport_) / 2);
      half_volume_ = {frame_.half, frame_.half};
      is_framed_ = true;
      break;
  }
  for (std::size_t k = 0; k < 2; ++k)
    half_size_[k] = pixel_size ? half_volume_[k] / *pixel_size : viewport_[k] / 2;
}

void Screen::look_through(const Lens& lens) {
  const auto [left, right, bottom, top] = sides_of(lens);
  half_volume_ = {std::abs(right - left) / 2, std::abs(top - bottom) / 2};
  centre_ = {(left + right) / 2, (bottom + top) / 2};
  pose_ = lens.view ? &*lens.view : nullptr;
  if (lens.orthographic) {
    depth_range_ = std::max(lens.far_plane - lens.near_plane, std::numeric_limits<double>::min());
    return;
  }
  eye_ = {0, 0, lens.left_handed ? 1.0 : -1.0, 0};
  fixed_z_ = -lens.near_plane;
}

double Screen::greatest_error() const {
  const double least = pixel_size_ ? std::ranges::max(viewport_) : 0;
  return std::max(least, 2 * std::ranges::max(half_size_));
}

// An error in x or y moves a point directly. An error in its distance moves it most at a side of
// the screen, in proportion to the slope of that side.
double Screen::pixels_moved_by(double error) const {
  double most = 0;
  for (std::size_t k = 0; k < 2; ++k) {
    const double slope =
        bounds_ == Bounds::lens && has_eye() ? half_volume_[k] + std::abs(centre_[k]) : 1;
    most = std::max(most, (1 + std::max(slope, 1.0)) / pixel_length(k));
  }
  // A pose gathers the errors of three coordinates into each.
  double spread = pose_ == nullptr ? 1 : 0;
  for (std::size_t i = 0; pose_ != nullptr && i < 3; ++i) {
    const Vec4& row = (*pose_)[i];
    spread = std::max(spread, std::abs(row[0]) + std::abs(row[1]) + std::abs(row[2]));
  }
  return most * spread * error;
}

}  // namespace clipcheck::detail
