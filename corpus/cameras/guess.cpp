// A point is taken by its distances (u, v, d) from the eye: to the right, up and forward. Then a
// perspective camera has x = a u + c d and w = d, and an orthographic one has x = a u + c and
// w = 1. The same goes for y and v.
#include "cameras/guess.hpp"

#include "clipcheck/oracle/detail/projection.hpp"
#include "formats/json.hpp"
#include "model/case_fields.hpp"

namespace clipcheck::detail {
namespace {

using Axis3 = std::array<double, 3>;

Axis3 axis_of(const Vec4& row) { return {row[0], row[1], row[2]}; }
double along(const Axis3& a, const Axis3& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }
double axis_length(const Axis3& a) { return std::sqrt(along(a, a)); }

Axis3 plus_times(const Axis3& a, double factor, const Axis3& b) {
  return {a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]};
}

Axis3 unit_axis(const Axis3& a) { return plus_times({}, 1 / axis_length(a), a); }

// An epsilon is meant to be tiny. A larger gap means that the range of depth is another one.
constexpr double most_guessed_epsilon = 0.01;

class CameraGuess {
 public:
  CameraGuess(const PrintedMatrix& matrix, Convention convention, const CameraKind& kind)
      : m_(matrix.entries), kind_(kind), perspective_(axis_of(m_[3]) != Axis3{}) {
    const double scale = perspective_ ? axis_length(axis_of(m_[3])) : m_[3][3];
    for (Vec4& row : m_) row = {row[0] / scale, row[1] / scale, row[2] / scale, row[3] / scale};
    const auto [at_near, at_far] = depths_at_planes(convention, kind.reversed_z);
    at_near_ = at_near;
    rise_ = at_far - at_near;
    if (kind.trusts_last_digit) return;
    const Vec4& doubt = matrix.doubt[2];
    doubt_of_depth_ =
        (kind.has_pose ? 2 * (doubt[0] + doubt[1] + doubt[2]) + 0x1p-22 : doubt[2]) / scale;
  }

  std::optional<Json> solve() && {
    find_axes();
    find_sides();
    find_near_plane();
    if (!(kind_.is_oblique ? find_oblique_depth() : find_depth())) return std::nullopt;
    write_lens();
    if (kind_.has_pose) write_pose();
    // A number that is not finite shows that the matrix is not of this kind.
    const auto is_finite = [](const Json& x) {
      return !x.is_number() || std::isfinite(number_of(x));
    };
    if (!std::ranges::all_of(camera_.flatten(), is_finite)) return std::nullopt;
    return std::move(camera_);
  }

 private:
  // Each axis could be found from either of two rows. The longer row has more digits.
  void find_posed_axes() {
    auto& [right, up, forward] = axes_;
    Axis3 x = axis_of(m_[0]);
    Axis3 y = axis_of(m_[1]);
    const Axis3 z = axis_of(m_[2]);
    const bool by_depth = !kind_.is_oblique && along(z, z) > std::min(along(x, x), along(y, y));
    forward = perspective_ ? axis_of(m_[3]) : unit_axis(by_depth ? z : cross_product(x, y));
    x = plus_times(x, -along(x, forward), forward);
    y = plus_times(y, -along(y, forward), forward);
    const bool by_x = along(x, x) >= along(y, y);
    right = unit_axis(by_x ? x : plus_times(x, -along(x, y) / along(y, y), y));
    up = unit_axis(plus_times(y, -along(y, right), right));
  }

  void find_axes() {
    if (kind_.has_pose) find_posed_axes();
    auto& [right, up, forward] = axes_;
    // Without perspective, forward is the way in which depth runs from near to far.
    if (perspective_ ? along(axis_of(m_[3]), forward) < 0
                     : along(axis_of(m_[2]), forward) * rise_ < 0)
      forward = plus_times({}, -1, forward);
    // With a pose, to flip y is to be of the other hand and upside down. Few cameras are upside
    // down. Most have a level x axis, which tells whether the world's up is y or z.
    const bool is_upside_down = up[std::abs(right[1]) <= std::abs(right[2]) + 1e-4 ? 1 : 2] < 0;
    flip_y_ = kind_.has_pose ? is_left_handed() && is_upside_down : m_[1][1] < 0;
    if (!flip_y_) return;
    for (double& entry : m_[1]) entry = -entry;
    if (kind_.has_pose) up = plus_times({}, -1, up);
  }

  [[nodiscard]] bool is_left_handed() const {
    return along(cross_product(axes_[0], axes_[1]), axes_[2]) > 0;
  }

  void find_sides() {
    if (kind_.has_pose && perspective_) origin_[2] = m_[3][3];
    for (std::size_t i = 0; i < 2; ++i) {
      const double a = along(axis_of(m_[i]), axes_[i]);
      const double c = kind_.is_centred ? 0
                       : perspective_   ? along(axis_of(m_[i]), axes_[2])
                                        : m_[i][3];
      if (kind_.has_pose) origin_[i] = (m_[i][3] - c * origin_[2]) / a;
      sides_[2 * i] = (-1 - c) / a;
      sides_[2 * i + 1] = (1 - c) / a;
    }
  }

  // Finds the plane in (u, v, d, 1) that is 0 on the near plane, and |rise| w on the far plane.
  void find_near_plane() {
    const double sign = rise_ > 0 ? 1 : -1;
    Vec4 row{};
    for (std::size_t k = 0; k < 4; ++k) row[k] = sign * (m_[2][k] - at_near_ * m_[3][k]);
    plane_[3] = row[3];
    for (std::size_t k = kind_.is_oblique ? 0 : 2; k < 3; ++k) {
      plane_[k] = along(axis_of(row), axes_[k]);
      plane_[3] -= plane_[k] * origin_[k];
    }
    // An orthographic eye could be anywhere on its axis, so it is put on the near plane.
    if (kind_.has_pose && !perspective_) origin_[2] = std::exchange(plane_[3], 0) / plane_[2];
    near_ = -plane_[3] / plane_[2];
  }

  bool find_depth() {
    const double short_by = std::abs(rise_) - plane_[2];
    if (!perspective_) {
      far_ = near_ + std::abs(rise_) / plane_[2];
      // The other hand with Z reversed gives the same matrix. Take the one that looks forward.
      return near_ + far_ > (near_ - far_) / 1000;
    }
    if (short_by < -doubt_of_depth_) far_ = plane_[3] / short_by;
    if (short_by > doubt_of_depth_) epsilon_ = short_by;
    return epsilon_ <= most_guessed_epsilon;
  }

  // The far plane goes through the corner of the volume that is deepest inside the clip plane. The
  // matrix no longer holds the old near plane, so any that is possible will do.
  bool find_oblique_depth() {
    const double corner = std::max(plane_[0] * sides_[0], plane_[0] * sides_[1]) +
                          std::max(plane_[1] * sides_[2], plane_[1] * sides_[3]);
    const double rest = std::abs(rise_) - corner - plane_[perspective_ ? 2 : 3];
    if (!perspective_) far_ = rest / plane_[2];
    if (perspective_ && rest < -doubt_of_depth_) far_ = plane_[3] / rest;
    if (!(near_ < far_) || (perspective_ && near_ <= 0))
      near_ = perspective_ ? std::min(1.0, far_ / 2) : far_ - 1;
    const bool looks_forward = perspective_ ? plane_[3] < 0 : far_ > 0 || kind_.has_pose;
    return (plane_[0] != 0 || plane_[1] != 0) && looks_forward;
  }

  void write_lens() {
    if (!perspective_) camera_["orthographic"] = true;
    if (perspective_ && kind_.is_centred) {
      camera_["fov_y_degrees"] = fov_degrees_of(std::abs(sides_[3]));
      camera_["aspect"] = std::abs(sides_[1] / sides_[3]);
    } else {
      for (std::size_t i = 0; i < 4; ++i)
        camera_[side_keys[i]] = sides_[i] * (perspective_ ? near_ : 1);
    }
    camera_["near"] = near_ + 0.0;
    camera_["far"] = number_json(far_);
    if (is_left_handed()) camera_["left_handed"] = true;
    if (flip_y_) camera_["flip_y"] = true;
    if (kind_.reversed_z) camera_["reversed_z"] = true;
    if (epsilon_ > 0) camera_["depth_epsilon"] = epsilon_;
    if (!kind_.is_oblique) return;
    const double length = axis_length(axis_of(plane_));
    if (!is_left_handed()) plane_[2] = -plane_[2];
    for (const double x : plane_) camera_["clip_plane"].push_back(x / length + 0.0);
  }

  // Any point on the line of sight would do as the target. The one nearest to the world's origin is
  // often the one that the user had.
  void write_pose() {
    Axis3 eye{};
    for (std::size_t k = 0; k < 3; ++k) eye = plus_times(eye, -origin_[k], axes_[k]);
    const double from_origin = axis_length(eye);
    const double distance = origin_[2] > from_origin / 2 ? origin_[2] : std::max(1.0, from_origin);
    camera_["eye"] = eye;
    camera_["target"] = plus_times(eye, distance, axes_[2]);
    camera_["up"] = axes_[1];
  }

  Matrix m_;
  CameraKind kind_;
  bool perspective_;
  double at_near_ = 0, rise_ = 0;  // z / w at the near plane, and its change up to the far plane
  double doubt_of_depth_ = 0;

  std::array<Axis3, 3> axes_{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};  // of u, v and d, in the world
  Axis3 origin_{};                                                // the world's, in (u, v, d)
  bool flip_y_ = false;
  Vec4 sides_{};  // at d = 1
  Vec4 plane_{};
  double near_ = 0, far_ = HUGE_VAL, epsilon_ = 0;
  Json camera_ = Json::object();
};

}  // namespace

std::optional<Json> guess_camera(const PrintedMatrix& matrix, Convention convention,
                                 const CameraKind& kind) {
  if (!inverse_of(matrix.entries)) return std::nullopt;
  return CameraGuess(matrix, convention, kind).solve();
}

}  // namespace clipcheck::detail
