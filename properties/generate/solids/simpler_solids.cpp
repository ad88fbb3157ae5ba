// A matrix is never changed entry by entry. It is split into a camera's parts, one part is made
// plainer, and the matrix is put together again. The solid may go along with the change, so that it
// stays where it was in the picture.
#include "generate/solids/simpler_solids.hpp"

#include "generate/draw.hpp"
#include "generate/solids/moves.hpp"
#include "model/given.hpp"
#include "model/solid.hpp"
#include "model/solid_camera.hpp"

namespace clipcheck::detail {
namespace {

// Rounds each number to a grid that is `digits` binary places below the largest of the first three.
Vec4 coarse_row(Vec4 row, int digits) {
  const double size = std::max({std::abs(row[0]), std::abs(row[1]), std::abs(row[2])});
  const int exponent = size > 0 ? std::ilogb(size) - digits : 0;
  for (double& x : row) x = std::ldexp(std::round(std::ldexp(x, -exponent)), exponent) + 0.0;
  return row;
}

double coarse_number(double x, int digits) { return coarse_row({x}, digits)[0]; }

double along_in_3d(const Vec4& v, const Vec4& axis) {
  return (v[0] * axis[0] + v[1] * axis[1] + v[2] * axis[2]) /
         (axis[0] * axis[0] + axis[1] * axis[1] + axis[2] * axis[2]);
}

// The axes of a camera at the origin, which are square to one another and have few digits. They
// point about as those of `frame` do.
Matrix coarse_axes(const Matrix& frame, int digits) {
  const auto direction = [&](const Vec4& v) {
    return coarse_row(times(1.25 / length_in_3d(v), {v[0], v[1], v[2], 0}), digits);
  };
  const Vec4 ahead = direction(frame[2]);
  const Vec4 right = cross_product(
      direction(combine(1, frame[1], -along_in_3d(frame[1], frame[2]), frame[2])), ahead);
  Matrix axes{right, cross_product(ahead, right), ahead, identity_matrix[3]};
  for (std::size_t i = 0; i < 2; ++i) {
    const double sign = along_in_3d(frame[i], axes[i]) < 0 ? -1 : 1;
    axes[i] = coarse_row(times(sign, axes[i]), 30);
  }
  return axes;
}

// A frame with these axes, and about the field of view and the shift that `frame` has.
Matrix with_lens_of(const Matrix& frame, Matrix axes, int digits, bool centred) {
  const double unit = length_in_3d(axes[2]) / length_in_3d(frame[2]);
  for (std::size_t i = 0; i < 2; ++i) {
    const double shift = along_in_3d(frame[i], frame[2]);
    const double zoom =
        length_in_3d(combine(1, frame[i], -shift, frame[2])) * unit / length_in_3d(axes[i]);
    axes[i] = combine(coarse_number(zoom, digits), axes[i],
                      centred ? 0 : coarse_number(shift, digits), axes[2]);
    for (double& x : axes[i]) x += 0.0;
  }
  return axes;
}

class PlainerCameras {
 public:
  PlainerCameras(const Case& solid, const SolidCamera& camera, std::vector<Case>& found)
      : solid_(solid), camera_(camera), found_(found) {}

  void add_frames() const {
    const Matrix& frame = camera_.frame;
    const Matrix along_minus_z = scaling(1, 1, -1);
    offer_frame(along_minus_z);
    for (const int digits : {0, 1, 3, 6}) {
      for (const Matrix& axes :
           {along_minus_z, coarse_axes(frame, 0), coarse_axes(frame, digits)}) {
        for (const bool centred : {true, false})
          offer_frame(with_lens_of(frame, axes, digits, centred));
      }
      // These keep a shear, and the eye away from the origin.
      Matrix coarse = frame;
      for (std::size_t i = 0; i < 3; ++i) coarse[i] = coarse_row(frame[i], digits);
      offer_frame(coarse);
    }
    Matrix at_origin = frame;
    for (std::size_t i = 0; i < 3; ++i) at_origin[i][3] = 0;
    offer_frame(at_origin);
  }

  // With a far plane at 2^k + 1 times the near distance, every entry of the matrix is round.
  void add_depths() const {
    const double near_plane = camera_.near_plane();
    if (camera_.orthographic || !(near_plane > 0 && std::isfinite(near_plane))) return;
    const double depth = camera_.far_plane().value_or(0) / near_plane - 1;
    for (const double round_near : {1.0, coarse_number(near_plane, 0)}) {
      for (const double round_depth : {-1.0, 1.0, 2.0, 8.0, coarse_number(depth, 0)}) {
        const std::optional far_plane =
            round_depth > 0 ? std::optional(round_near * (1 + round_depth)) : std::nullopt;
        for (const bool reversed : {false, camera_.is_reversed()})
          offer(camera_.with_planes(round_near, far_plane, reversed), round_near / near_plane);
      }
    }
    for (const int digits : {0, 1, 3, 6}) {
      SolidCamera coarse = camera_;
      coarse.depth = coarse_row(camera_.depth, digits + 1);
      coarse.depth[3] = coarse_number(camera_.depth[3], digits);
      offer(coarse, 1);
    }
  }

 private:
  void offer_frame(const Matrix& frame) const {
    SolidCamera next = camera_;
    next.frame = frame;
    offer(next, 1);
    if (!camera_.orthographic) return;
    // The depth of an orthographic camera starts at the eye, or one unit before it.
    next.frame[2][3] = -1;
    offer(next, 1);
  }

  // Offers the camera with the solid as it is, and with the solid taken along and its distance from
  // the eye multiplied by `factor`.
  void offer(const SolidCamera& camera, double factor) const {
    const std::optional<BasicMatrix<Wide>> inverse = inverse_of(camera.frame);
    if (!inverse) return;
    Case next = solid_;
    next.matrix = camera.matrix();
    found_.push_back(next);
    const Matrix back = mapped<double>(*inverse, [](Wide x) { return static_cast<double>(x); });
    transform_solid(next, product_of({back, scaling(factor, factor, factor), camera_.frame}));
    found_.push_back(std::move(next));
  }

  const Case& solid_;
  const SolidCamera& camera_;
  std::vector<Case>& found_;
};

Matrix with_axes_swapped(Matrix m) {
  for (std::size_t i = 0; i < 3; ++i) std::swap(m[i][(i + 1) % 3], m[(i + 1) % 3][i]);
  return m;
}

// Offers the solid with the axes of another model. Its box either stays as it is, or is fitted to
// where it was in the world. To round that box keeps it from costing more than the model saves.
void add_with_model(const Case& solid, const Matrix& model, std::vector<Case>& found) {
  const std::optional<BasicMatrix<Wide>> inverse = inverse_of(model);
  if (!inverse) return;
  Case next = solid;
  for (std::size_t i = 0; i < 3; ++i) std::copy_n(model[i].begin(), 3, (*next.model)[i].begin());
  found.push_back(next);
  next.model.reset();
  const Matrix back = mapped<double>(*inverse, [](Wide x) { return static_cast<double>(x); });
  transform_solid(next, product_of({back, *solid.model}));
  next.model = model;
  found.push_back(next);
  for (const int digits : {6, 3}) {
    for (const std::span<double> numbers : numbers_of_solid<double>(next))
      for (double& x : numbers) x = coarse_number(x, digits);
    found.push_back(next);
  }
}

// The model goes into the box, or only its shift does. Its axes become round, and stay square to
// one another if they are.
void add_plainer_models(const Case& solid, std::vector<Case>& found) {
  const Matrix& model = *solid.model;
  Case upright = solid;
  upright.model.reset();
  transform_solid(upright, model);
  found.push_back(std::move(upright));
  const double scale = std::ldexp(1, -std::ilogb(length_in_3d(model[0])));
  for (const int digits : {0, 1, 3}) {
    Matrix coarse = identity_matrix;
    for (std::size_t i = 0; i < 3; ++i)
      coarse[i] =
          coarse_row({scale * model[i][0], scale * model[i][1], scale * model[i][2], 0}, digits);
    add_with_model(solid, coarse, found);
    add_with_model(solid, with_axes_swapped(coarse_axes(with_axes_swapped(model), digits)), found);
  }
}

// A camera in view space loses its pose, and any other volume its matrix.
void add_without_pose(const Case& solid, std::vector<Case>& found) {
  for (const bool of_lens : {false, true}) {
    Case next = solid;
    std::optional<Matrix>& map = of_lens ? next.volume.lens.view : next.matrix;
    if (!map) continue;
    transform_solid(next, *std::exchange(map, std::nullopt));
    next.world.clear();
    found.push_back(std::move(next));
  }
}

}  // namespace

std::vector<Case> with_plainer_camera_or_model(const Case& solid) {
  std::vector<Case> found;
  if (const std::optional<SolidCamera> camera = camera_of_solid(solid)) {
    const PlainerCameras cameras(solid, *camera, found);
    cameras.add_frames();
    cameras.add_depths();
  }
  if (!space_of(solid).is_clip_space()) add_without_pose(solid, found);
  if (solid.model) add_plainer_models(solid, found);
  return found;
}

}  // namespace clipcheck::detail
