#include "model/screen.hpp"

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

// The frame is twice as wide as the primitive, and faces its largest side.
Frame frame_around(const Case& input, const Chart& chart, double least_half) {
  Frame frame;
  Vec4 size{};
  for (std::size_t k = 0; k < 3; ++k) {
    const auto [low, high] = std::ranges::minmax_element(
        input.vertices, {}, [k](const Vertex& v) { return v.position[k]; });
    frame.middle[k] = low->position[k] / 2 + high->position[k] / 2;
    size[k] = high->position[k] - low->position[k];
  }
  std::ranges::stable_sort(frame.axes, std::greater(), [&](std::size_t k) { return size[k]; });
  if (Shape(input).has_area()) frame.axes = {chart.x, chart.y, 3 - chart.x - chart.y};
  frame.half = std::max(
      {std::ranges::max(size), largest_coordinate(input) * least_share_of_coordinates, least_half});
  return frame;
}

}  // namespace

double size_across(const Case& input) {
  double size = 0;
  for (std::size_t k = 0; k < 4; ++k) {
    const auto [low, high] = std::ranges::minmax_element(
        input.vertices, {}, [k](const Vertex& v) { return v.position[k]; });
    size = std::max(size, high->position[k] - low->position[k]);
  }
  return size;
}

bool has_fitted_screen(const Volume& volume) {
  const Space& space = space_of(volume);
  return !space.has_sides() || (space.has_window() && std::isinf(shorter_side(volume)));
}

double screen_size(const Case& input) {
  if (!has_fitted_screen(input.volume)) return shorter_side(input.volume);
  // In 2D there is no least size, since harm must not depend on where a case is.
  const double least =
      space_of(input).is_2d() ? 0 : largest_coordinate(input) * least_share_of_coordinates;
  const double size = std::max(size_across(input), least);
  return size > 0 ? size : 1;
}

std::optional<double> pixel_size_for(const Case& input, const Profile& profile) {
  if (!space_of(input).has_window()) return std::nullopt;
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
  const Lens& lens = input.volume.lens;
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
      eye_ = {0, 0, lens.left_handed ? 1.0 : -1.0, 0};
      fixed_z_ = -lens.near_plane;
      half_volume_ = {lens.x_slope, lens.y_slope};
      break;
    case Bounds::none:
      frame_ = frame_around(input, chart, least_pixel * std::ranges::max(viewport_) / 2);
      half_volume_ = {frame_.half, frame_.half};
      break;
  }
  for (std::size_t k = 0; k < 2; ++k)
    half_size_[k] = pixel_size ? half_volume_[k] / *pixel_size : viewport_[k] / 2;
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
    const double slope = bounds_ == Bounds::lens ? half_volume_[k] : 1;
    most = std::max(most, (1 + std::max(slope, 1.0)) / pixel_length(k));
  }
  return most * error;
}

}  // namespace clipcheck::detail
