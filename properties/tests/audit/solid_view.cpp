#include "solid_view.hpp"

#include <algorithm>
#include <cmath>

namespace clipcheck::audit {
namespace {

using Row = std::array<Big, 4>;
using Rows = std::array<Row, 4>;

Row row_of(const Vec4& v) { return {v[0], v[1], v[2], v[3]}; }

Rows rows_of(const std::optional<BasicMatrix<double>>& matrix) {
  Rows rows{};
  for (std::size_t i = 0; i < 4; ++i) {
    rows[i][i] = 1;
    if (matrix) rows[i] = row_of((*matrix)[i]);
  }
  return rows;
}

Row mixed(const Big& s, const Row& a, const Big& t, const Row& b) {
  return {s * a[0] + t * b[0], s * a[1] + t * b[1], s * a[2] + t * b[2], s * a[3] + t * b[3]};
}

Row times(const Row& row, const Rows& rows) {
  return mixed(1, mixed(row[0], rows[0], row[1], rows[1]), 1,
               mixed(row[2], rows[2], row[3], rows[3]));
}

Big norm_of(const Row& row) { return abs(row[0]) + abs(row[1]) + abs(row[2]); }

// The most that a row's terms add up to, if no coordinate is over `size`.
Big terms_of(const Row& row, const Big& size) { return norm_of(row) * size + abs(row[3]); }

// From the cube between -1 and 1 to the solid, before its model.
Rows placing_of(const Case& input) {
  Rows rows = rows_of({});
  for (std::size_t k = 0; k < 3; ++k) {
    rows[k][k] =
        input.sphere ? Big(input.sphere->radius) : (Big(input.box->max[k]) - input.box->min[k]) / 2;
    rows[k][3] = input.sphere ? Big(input.sphere->center[k]) : rows[k][k] + input.box->min[k];
  }
  return rows;
}

Big most_terms(const Rows& rows, const Big& size) {
  return std::max({terms_of(rows[0], size), terms_of(rows[1], size), terms_of(rows[2], size)});
}

Big minor_of(const Rows& m, std::array<std::size_t, 3> rows, std::array<std::size_t, 3> columns) {
  Big sum = 0;
  for (std::size_t i = 0; i < 3; ++i) {
    const auto at = [&](std::size_t row, std::size_t k) {
      return m[rows[row]][columns[(i + k) % 3]];
    };
    sum += at(0, 0) * (at(1, 1) * at(2, 2) - at(1, 2) * at(2, 1));
  }
  return sum;
}

// Depth falls with the distance if z is positive at the eye, where x, y and w are 0.
bool has_reversed_z(const Rows& m) {
  const auto minor = [&](std::array<std::size_t, 3> columns) {
    return minor_of(m, {0, 1, 3}, columns);
  };
  const Big w = minor({0, 1, 2});
  const Big z = m[2][3] * w - m[2][0] * minor({3, 1, 2}) - m[2][1] * minor({0, 3, 2}) -
                m[2][2] * minor({0, 1, 3});
  return z * w > 0;
}

bool is_clip_space(const Volume& volume) { return volume.convention <= Convention::d3d; }

// The size of the terms that make each coordinate of the volume's space.
Row sizes_of(const Case& input) {
  const Big size = most_terms(rows_of(input.model), most_terms(placing_of(input), 1));
  const Rows matrix = rows_of(input.matrix);
  if (is_clip_space(input.volume)) {
    const auto of = [&](std::size_t i) { return terms_of(matrix[i], size); };
    return {of(0), of(1), has_reversed_z(matrix) ? of(2) : of(2) + of(3), of(3)};
  }
  Big most = std::max(size, most_terms(matrix, size));
  for (std::size_t i = 0; i < 3; ++i) {
    for (const Vec4& corner : input.volume.corners) most = std::max(most, Big(std::abs(corner[i])));
    if (!input.volume.lens.view) continue;
    const auto& [x, y, z, shift] = (*input.volume.lens.view)[i];
    Big terms = std::abs(shift);
    for (std::size_t k = 0; k < 3; ++k) {
      const auto size_of = [&](const Vertex& v) { return std::abs(v.position[k]); };
      terms += std::abs((*input.volume.lens.view)[i][k]) *
               size_of(std::ranges::max(input.vertices, {}, size_of));
    }
    most = std::max(most, terms / std::hypot(x, y, z));
  }
  return {most, most, most, 0};
}

// A volume in rows. A point is on the screen at x / w and y / w, and its depth is z / z_divisor.
struct Layout {
  Row x{1, 0, 0, 0}, y{0, 1, 0, 0}, z{0, 0, 1, 0}, w{0, 0, 0, 1}, z_divisor = w;
  std::vector<Row> planes{};
  std::optional<std::size_t> far_plane{};

  void add_sides() {
    planes = {mixed(1, w, 1, x), mixed(1, w, -1, x), mixed(1, w, 1, y), mixed(1, w, -1, y)};
  }

  void add_far_plane(const Row& plane) {
    far_plane = planes.size();
    planes.push_back(plane);
  }
};

Layout layout_of_camera(const Lens& lens) {
  const Rows pose = rows_of(lens.view);
  Layout made{.z = mixed(lens.left_handed ? 1 : -1, pose[2], 0, {})};
  if (!lens.orthographic) made.w = made.z;
  Row sides{-lens.x_slope, lens.x_slope, -lens.y_slope, lens.y_slope};
  if (lens.sides)
    sides = mixed(1 / Big(lens.orthographic ? 1 : lens.near_plane), row_of(*lens.sides), 0, {});
  if (lens.pinhole) {
    const auto [fx, fy, cx, cy, width, height] = *lens.pinhole;
    sides = {-Big(cx) / fx, (Big(width) - cx) / fx, (Big(height) - cy) / fy, -Big(cy) / fy};
  }
  const auto& [left, right, bottom, top] = sides;
  made.x = mixed(2 / (right - left), pose[0], (left + right) / (left - right), made.w);
  made.y = mixed(2 / (top - bottom), pose[1], (bottom + top) / (bottom - top), made.w);
  made.add_sides();
  made.planes.push_back(lens.clip_plane ? times(row_of(*lens.clip_plane), pose)
                                        : mixed(1, made.z, -lens.near_plane, made.z_divisor));
  if (lens.orthographic || lens.far_plane != 0)
    made.add_far_plane(mixed(-1, made.z, lens.far_plane, made.z_divisor));
  return made;
}

Layout layout_of(const Volume& volume) {
  Layout made = volume.convention == Convention::view ? layout_of_camera(volume.lens) : Layout{};
  if (is_clip_space(volume)) made.add_sides();
  if (is_clip_space(volume) && !volume.depth_clamp) {
    made.planes.push_back(mixed(1, made.z, volume.convention == Convention::gl ? 1 : 0, made.w));
    made.add_far_plane(mixed(-1, made.z, 1, made.w));
  }
  // Direct3D also names the plane of the eye, which the sides already imply.
  if (volume.convention == Convention::d3d && volume.depth_clamp) made.planes.push_back(made.w);
  for (std::size_t k = 0; volume.convention == Convention::clip_box && k < 3; ++k) {
    made.planes.push_back(mixed(1, rows_of({})[k], -volume.corners[0][k], made.w));
    made.planes.push_back(mixed(-1, rows_of({})[k], volume.corners[1][k], made.w));
  }
  for (const Vec4& plane : volume.planes) made.planes.push_back(row_of(plane));
  return made;
}

SolidPart part_within(const SolidScene& scene, double k) {
  SolidPart part(scene.is_ball);
  for (std::size_t i = 0; i < scene.planes.size(); ++i) {
    if (k > 0 || i != scene.unclipped)
      part.cut(scene.planes[i].value.lowered_by(k * scene.planes[i].unit));
  }
  return part;
}

}  // namespace

SolidScene::SolidScene(const Case& input, const Profile& profile)
    : is_ball(input.sphere.has_value()),
      u(input.scalar == Scalar::f32 ? 0x1p-24 : 0x1p-53),
      least_k(32 + (input.matrix ? 16 : 0) + (input.model ? 16 : 0)),
      viewport(profile.demands.viewport) {
  const Volume& volume = input.volume;
  const Row sizes = sizes_of(input);
  const auto quantity = [&](const Row& row) {
    const Row in_world = times(row, rows_of(input.matrix));
    const auto [a, b, c, d] = times(times(in_world, rows_of(input.model)), placing_of(input));
    Quantity made{{{a, b, c}, d}, 0, 0, norm_of(in_world)};
    for (std::size_t k = 0; k < 4; ++k) made.size += abs(row[k]) * sizes[k];
    made.unit = u * made.size;
    return made;
  };
  const Layout layout = layout_of(volume);
  std::ranges::transform(layout.planes, std::back_inserter(planes), quantity);
  // A culler may turn its camera into a matrix, which holds the far plane less precisely.
  if (volume.convention == Convention::view && layout.far_plane && !volume.lens.orthographic)
    planes[*layout.far_plane].unit *=
        std::max(1.0, volume.lens.far_plane / volume.lens.near_plane / 4);
  if (!profile.unclipped.empty()) unclipped = layout.far_plane;
  axes = {{{quantity(layout.x), quantity(layout.w)},
           {quantity(layout.y), quantity(layout.w)},
           {quantity(layout.z), quantity(layout.z_divisor)}}};
  if (is_clip_space(volume)) axes[2].range = {volume.convention == Convention::gl ? -1 : 0, 1};
  if (is_clip_space(volume) || volume.convention == Convention::view)
    axes[0].range = axes[1].range = {-1, 1};
  const std::size_t cuts = is_clip_space(volume) ? volume.planes.size() : planes.size();
  most_k = least_k + 8 * static_cast<double>(cuts) + (volume.lens.view ? 32 : 0);
}

Umpire::Umpire(const SolidScene& scene, double k, Temper temper)
    : scene_(scene),
      k_(k),
      temper_(temper),
      sure_(part_within(scene, k)),
      least_(measure(sure_)),
      most_(measure(part_within(scene, -k))) {}

std::optional<Umpire::Measured> Umpire::measure(const SolidPart& part) const {
  const auto& [x, y, depth] = scene_.axes;
  const std::optional<Big> nearest = part.greatest(Linear{}.plus(-1, x.bottom.value));
  if (!nearest) return Measured{};
  if (-*nearest <= x.bottom.unit * 0x1p-20) return std::nullopt;
  std::array<Big, 2> length, reach, shift;
  for (std::size_t i = 0; i < 2; ++i) {
    const SolidAxis& axis = scene_.axes[i];
    const auto [low, high] = part.range_of(axis.top.value, axis.bottom.value).value();
    length[i] = high - low;
    reach[i] = std::max({-low, high, Big(axis.range ? 1 : 0)});
    shift[i] =
        k_ * (scene_.u * reach[i] - (axis.top.unit + reach[i] * axis.bottom.unit) / *nearest);
  }
  // The shoelace formula has from 8 to 32 products that count.
  Measured made{part.area(x.top.value, y.top.value, x.bottom.value),
                2 * (shift[0] * length[1] + shift[1] * length[0] + 2 * shift[0] * shift[1]) +
                    k_ * scene_.u * reach[0] * reach[1] / (temper_ == strict ? 4 : 1),
                (length[0] * scene_.viewport[0] + length[1] * scene_.viewport[1]) / 2};
  // The judge follows the outline of a sphere to a quarter of a pixel.
  if (scene_.is_ball && temper_ == generous) {
    const Big pixel = scene_.has_pixels() ? Big(2 / std::ranges::max(scene_.viewport))
                                          : std::max(reach[0], reach[1]) / 100;
    made.slack += pixel * (length[0] + length[1]);
  }
  return made;
}

std::optional<Interval> Umpire::sure_area() const {
  return least_ ? std::optional(least_->area) : std::nullopt;
}

double Umpire::width_of(const SolidPart& part) const {
  double width = HUGE_VAL;
  for (std::size_t i = 0; i < 2; ++i) {
    const SolidAxis& axis = scene_.axes[i];
    const auto [low, high] = part.range_of(axis.top.value, axis.bottom.value).value_or(Interval{});
    width = std::min(width, static_cast<double>(high - low) * scene_.viewport[i] / 2);
  }
  return width;
}

bool Umpire::must_be_culled() const {
  const SolidPart whole(scene_.is_ball);
  for (std::size_t i = 0; i < scene_.planes.size(); ++i) {
    const auto& [value, size, unit, per_length] = scene_.planes[i];
    const Big margin = (temper_ == strict ? 0.0005 : 0.002) * (size + per_length);
    if (i != scene_.unclipped && -whole.greatest(value).value() > k_ * unit + margin) return true;
  }
  return false;
}

// The harm of what is above `end` if `way` is 1, and of what is below it if -1.
std::optional<double> Umpire::harm_past(std::size_t axis, int way, double end) const {
  const auto& [top, bottom, range] = scene_.axes[axis];
  Big bound = std::clamp(end, -1e300, 1e300);
  if (range) bound = std::clamp(bound, range->low, range->high);
  if (range && bound == (way > 0 ? range->high : range->low)) return std::nullopt;
  const Big rounded =
      bound + way * k_ * scene_.u * std::max(abs(bound), Big(range && axis < 2 ? 1 : 0));
  const Linear past = Linear{}
                          .plus(way, top.value.plus(-rounded, bottom.value))
                          .lowered_by(k_ * (top.unit + abs(bound) * bottom.unit));
  if (sure_.greatest(past).value_or(0) <= 0) return std::nullopt;
  SolidPart lost = sure_;
  lost.cut(past);
  const Interval reached = lost.range_of(top.value, bottom.value).value_or(Interval{bound, bound});
  const auto distance = static_cast<double>(way > 0 ? reached.high - bound : bound - reached.low);
  // A step of a 16-bit depth buffer counts as a pixel.
  const double scale = axis < 2 ? scene_.viewport[axis] / 2 : 65536 / (range ? 1 : std::abs(end));
  return std::min(width_of(lost), distance * scale);
}

std::optional<double> Umpire::harm_of_area(double given) const {
  const auto width = [&](const Big& error, const Measured& measured) {
    const Big pixels = error * scene_.viewport[0] * scene_.viewport[1] / 4;
    return static_cast<double>(pixels / std::max(measured.half_girth, sqrt(pixels)));
  };
  const bool is_strict = temper_ == strict;
  std::optional<double> harm;
  if (most_) {
    const Big extra = given - (is_strict ? most_->area.low : most_->area.high) - most_->slack;
    if (extra > 0) harm = width(extra, *most_);
  }
  if (least_) {
    const Big missing = (is_strict ? least_->area.high : least_->area.low) - least_->slack - given;
    if (missing > 0) harm = std::max(harm.value_or(0), width(missing, *least_));
  }
  return harm;
}

std::optional<double> Umpire::harm_of(Output output, const Numbers& answer) const {
  if (output == Output::area) return harm_of_area(answer.value_or(Vec4{})[0]);
  if (!answer) return sure_.greatest({}) ? std::optional(width_of(sure_)) : std::nullopt;
  if (must_be_culled()) return 0;
  const auto [a, b, c, d] = *answer;
  if (output == Output::visible) return std::nullopt;
  const bool is_depth = output == Output::depth_range;
  const std::optional<double> harm = is_depth ? std::max(harm_past(2, -1, a), harm_past(2, 1, b))
                                              : std::max({harm_past(0, -1, a), harm_past(1, -1, b),
                                                          harm_past(0, 1, c), harm_past(1, 1, d)});
  // An answer that is out of order says that nothing is visible, so all of it is lost.
  const bool is_empty = is_depth ? a > b : a >= c || b >= d;
  return harm && is_empty ? width_of(sure_) : harm;
}

}  // namespace clipcheck::audit
