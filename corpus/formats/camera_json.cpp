#include "formats/camera_json.hpp"

#include "formats/matrix_json.hpp"
#include "formats/points_json.hpp"
#include "geometry/matrix.hpp"
#include "model/case_fields.hpp"
#include "model/precision.hpp"

namespace clipcheck::detail {
namespace {

using Direction3 = std::array<Wide, 3>;

Direction3 unit_direction(Direction3 v, const char* complaint) {
  const Wide length = sqrt(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]);
  if (!(length > 0)) throw InputError("{}", complaint);
  for (Wide& x : v) x /= length;
  return v;
}

class CameraReader {
 public:
  CameraReader(const Json& object, Scalar scalar)
      : object_(object), scalar_(scalar), of_ratios_(scalar_of_ratios(scalar)) {}

  Camera read() && {
    lens_.orthographic = flag("orthographic");
    camera_.reversed_z = flag("reversed_z");
    camera_.flip_y = flag("flip_y");
    if (gives(object_, "width") || gives(object_, "height"))
      camera_.image = {positive("width", Scalar::f64).nearest,
                       positive("height", Scalar::f64).nearest};
    read_sides();
    read_handedness();
    read_depth();
    read_pose();
    return std::move(camera_);
  }

 private:
  [[nodiscard]] bool flag(const char* key) const {
    const Json value = object_.value(key, Json(false));
    if (!value.is_boolean())
      throw InputError("\"{}\" is {}, not true or false", key, excerpt(value));
    return value.get<bool>();
  }

  [[nodiscard]] Literal finite(const char* key, Scalar scalar) const {
    if (!gives(object_, key)) throw InputError("\"{}\" is missing", key);
    Literal number;
    with_key(object_, key, [&](const Json& value) { number = parse_number(value, scalar); });
    if (!std::isfinite(number.nearest))
      throw InputError("\"{}\" is {}, not a finite number", key, excerpt(object_[key]));
    return number;
  }

  [[nodiscard]] Literal positive(const char* key, Scalar scalar) const {
    Literal number = finite(key, scalar);
    if (number.nearest <= 0)
      throw InputError("\"{}\" is {}, not a number above 0", key, excerpt(object_[key]));
    return number;
  }

  // The first of these keys that the camera has, or null.
  [[nodiscard]] const char* first_given(std::span<const char* const> keys) const {
    const auto found =
        std::ranges::find_if(keys, [this](const char* key) { return gives(object_, key); });
    return found == keys.end() ? nullptr : *found;
  }

  // A clipper is sent an angle beside the slopes that it follows from, so those two may come
  // together.
  void read_sides() {
    const char* slopes = first_given(slope_keys);
    const char* angle = first_given(std::array{"fov_y_degrees", "fov_x_degrees"});
    const char* sides = first_given(side_keys);
    const char* pinhole = first_given(std::span(pinhole_keys).first(4));
    std::vector<const char*> forms{slopes != nullptr ? slopes : angle, sides, pinhole};
    if (gives(object_, "fov_y_degrees") && gives(object_, "fov_x_degrees"))
      forms.push_back("fov_x_degrees");
    std::erase(forms, nullptr);
    if (forms.size() > 1)
      throw InputError(R"("{}" and "{}" each give the lens; keep one of them)", forms[0], forms[1]);
    if (lens_.orthographic && sides == nullptr)
      throw InputError(R"(an orthographic camera needs "left", "right", "bottom" and "top")");
    if (slopes != nullptr) {
      lens_.x_slope = positive("x_slope", of_ratios_);
      lens_.y_slope = positive("y_slope", of_ratios_);
    } else if (sides != nullptr) {
      lens_.sides = {finite("left", scalar_), finite("right", scalar_), finite("bottom", scalar_),
                     finite("top", scalar_)};
      const auto [left, right, bottom, top] = mapped<double>(*lens_.sides, nearest_double);
      if (left == right || bottom == top)
        throw InputError("an impossible camera: the view has no width or no height");
    } else if (pinhole != nullptr) {
      lens_.pinhole = {positive("fx", of_ratios_),    positive("fy", of_ratios_),
                       finite("cx", of_ratios_),      finite("cy", of_ratios_),
                       positive("width", of_ratios_), positive("height", of_ratios_)};
    } else {
      read_angle(angle != nullptr ? angle : "fov_y_degrees");
    }
  }

  void read_angle(const std::string& key) {
    const double degrees = finite(key.c_str(), Scalar::f64).nearest;
    if (degrees <= 0 || degrees >= 180) throw InputError("\"{}\" is not between 0 and 180", key);
    const Rational slope = to_rational(slope_of(degrees));
    const Rational aspect =
        camera_.image && !gives(object_, "aspect")
            ? to_rational((*camera_.image)[0]) / to_rational((*camera_.image)[1])
            : positive("aspect", Scalar::f64).value();
    const Rational y_slope = key == "fov_y_degrees" ? slope : slope / aspect;
    lens_.y_slope = round_to(of_ratios_, y_slope);
    lens_.x_slope = round_to(of_ratios_, y_slope * aspect);
    if (!std::isnormal(lens_.x_slope.nearest) || !std::isnormal(lens_.y_slope.nearest))
      throw InputError("its slopes are beyond the range of {}", name(of_ratios_));
  }

  void read_handedness() {
    const bool is_named = gives(object_, "handedness");
    const bool left =
        is_named ? choice_of(object_["handedness"], {"right", "left"}, "\"handedness\"") == 1
                 : flag("left_handed");
    if (gives(object_, "left_handed") && left != flag("left_handed"))
      throw InputError(R"("handedness" and "left_handed" disagree)");
    if (lens_.pinhole && (is_named || gives(object_, "left_handed")))
      throw InputError(R"(a camera with "fx" has OpenCV's axes, so it takes no handedness)");
    lens_.left_handed = left || lens_.pinhole;
  }

  void read_depth() {
    lens_.near_plane = lens_.orthographic ? finite("near", scalar_) : positive("near", scalar_);
    const bool is_endless = is_infinity(object_.value("far", Json()), HUGE_VAL);
    if (is_endless && lens_.orthographic)
      throw InputError(R"(an orthographic camera needs a finite "far")");
    if (!is_endless)
      lens_.far_plane = lens_.orthographic ? finite("far", scalar_) : positive("far", scalar_);
    if (gives(object_, "depth_epsilon"))
      camera_.depth_epsilon = finite("depth_epsilon", Scalar::f64);
    const double epsilon = camera_.depth_epsilon.nearest;
    if (epsilon < 0 || epsilon >= 1 || (epsilon > 0 && !is_endless))
      throw InputError(
          R"("depth_epsilon" is from 0 to under 1, and is for a camera whose "far" is "inf")");
    with_key(object_, "clip_plane", [&](const Json& value) {
      lens_.clip_plane = parse_plane(value, 3, of_ratios_);
      const auto [a, b, c, d] = mapped<double>(*lens_.clip_plane, nearest_double);
      if (a == 0 && b == 0 && c == 0) throw InputError("its normal is zero");
    });
  }

  void read_pose() {
    const char* by_points = first_given(std::array{"eye", "target", "up"});
    if (by_points != nullptr && gives(object_, "view"))
      throw InputError(R"("{}" and "view" each give the pose; keep one of them)", by_points);
    if (by_points != nullptr) lens_.view = look_at();
    if (!gives(object_, "view")) return;
    lens_.view = parse_matrix(object_, "view", of_ratios_);
    const Matrix view = mapped<double>(*lens_.view, nearest_double);
    if (!is_affine(view))
      throw InputError(
          R"(the last row of "view" is not [0, 0, 0, 1]; are its rows and columns swapped?)");
    if (!inverse_of(view)) throw InputError(R"("view" has no inverse, so it gives no view volume)");
  }

  [[nodiscard]] Direction3 direction_at(const char* key) const {
    Point4<Literal> point;
    if (!gives(object_, key))
      throw InputError(R"("{}" is missing; a pose needs "eye", "target" and "up")", key);
    with_key(object_, key, [&](const Json& value) { point = parse_point(value, 3, Scalar::f64); });
    return {point[0].nearest, point[1].nearest, point[2].nearest};
  }

  // The axes need square roots, so they are rounded. The shift is then exact for those axes, which
  // keeps the eye exactly where it was given.
  [[nodiscard]] BasicMatrix<Literal> look_at() const {
    const Direction3 eye = direction_at("eye");
    Direction3 z = direction_at("target");
    for (std::size_t k = 0; k < 3; ++k) z[k] = lens_.left_handed ? z[k] - eye[k] : eye[k] - z[k];
    z = unit_direction(z, R"("eye" and "target" are the same point)");
    const Direction3 up = direction_at("up");
    const Direction3 x = unit_direction(lens_.pinhole ? cross_product(z, up) : cross_product(up, z),
                                        R"("up" is zero, or along the line of sight)");
    const std::array axes{x, cross_product(z, x), z};
    BasicMatrix<Literal> view{{{}, {}, {}, {0, 0, 0, 1}}};
    for (std::size_t i = 0; i < 3; ++i) {
      Rational shift;
      for (std::size_t k = 0; k < 3; ++k) {
        view[i][k] = nearest(of_ratios_, static_cast<double>(axes[i][k])) + 0.0;
        shift -= view[i][k].value() * to_rational(static_cast<double>(eye[k]));
      }
      view[i][3] = literal_of(shift, of_ratios_);
    }
    return view;
  }

  const Json& object_;
  Scalar scalar_, of_ratios_;
  Camera camera_;
  BasicLens<Literal>& lens_ = camera_.lens;
};

}  // namespace

KeyNames keys_of_a_camera() {
  KeyNames keys{"fov_y_degrees", "fov_x_degrees", "aspect",        "near",       "far",
                "orthographic",  "reversed_z",    "depth_epsilon", "clip_plane", "handedness",
                "left_handed",   "flip_y",        "eye",           "target",     "up",
                "view",          "layout"};
  keys.insert(keys.end(), slope_keys.begin(), slope_keys.end());
  keys.insert(keys.end(), side_keys.begin(), side_keys.end());
  keys.insert(keys.end(), pinhole_keys.begin(), pinhole_keys.end());
  return keys;
}

Camera parse_camera(const Json& object, Scalar scalar) {
  return CameraReader(object, scalar).read();
}

BasicLens<Literal> parse_camera_volume(const Json& object, Scalar scalar) {
  require_keys(object, {}, keys_of_a_camera());
  BasicLens<Literal> lens = parse_camera(object, scalar).lens;
  const bool has_far = lens.orthographic || lens.far_plane.nearest != 0;
  if (has_far && lens.far_plane.value() < lens.near_plane.value())
    throw InputError(R"("far" is less than "near")");
  return lens;
}

}  // namespace clipcheck::detail
