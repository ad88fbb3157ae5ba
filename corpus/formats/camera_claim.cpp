#include "formats/camera_claim.hpp"

#include <cmath>

#include "formats/matrix_json.hpp"
#include "formats/numbers.hpp"
#include "geometry/wide.hpp"

namespace clipcheck::detail {
namespace {

double number(const Json& value, std::string_view key) {
  const std::optional<double> x = nearest_value(value, Scalar::f64);
  if (value.is_null()) throw InputError("\"{}\" is missing", key);
  if (!x || std::abs(*x) > 1e15 || (*x != 0 && std::abs(*x) < 1e-30)) {
    throw InputError("\"{}\" has {}, not 0 or a number of size 1e-30 to 1e15", key, excerpt(value));
  }
  return *x;
}

double number_at(const Json& object, const char* key) {
  return number(object.value(key, Json()), key);
}

bool flag_at(const Json& object, const char* key) {
  const Json value = object.value(key, Json(false));
  if (!value.is_boolean()) throw InputError("\"{}\" is {}, not true or false", key, excerpt(value));
  return value.get<bool>();
}

}  // namespace

KeyNames camera_keys() {
  return {"matrix",     "layout", "convention",  "near",     "far", "fov_y_degrees",
          "aspect",     "left",   "right",       "bottom",   "top", "orthographic",
          "reversed_z", "flip_y", "left_handed", "tolerance"};
}

CameraClaim parse_camera_claim(const Json& object) {
  CameraClaim claim;
  const std::vector<Json> entries = matrix_entries(object, "matrix");
  for (std::size_t i = 0; i < 16; ++i) claim.matrix[i / 4][i % 4] = number(entries[i], "matrix");
  claim.convention =
      parse_name<Convention>(object.value("convention", Json("gl")), "\"convention\"");
  if (!space_of(claim.convention).is_clip_space())
    throw InputError("\"convention\" is not one of clip space");
  claim.flip_y = flag_at(object, "flip_y");
  claim.left_handed = flag_at(object, "left_handed");
  if (object.contains("tolerance")) claim.tolerance = number_at(object, "tolerance");
  if (claim.tolerance < 1e-13 || claim.tolerance > 0.01)
    throw InputError("\"tolerance\" is not from 1e-13 to 0.01");

  const auto exact_at = [&](const char* key) { return to_rational(number_at(object, key)); };
  ExactCamera& camera = claim.camera;
  camera.perspective = !flag_at(object, "orthographic");
  camera.reversed_z = flag_at(object, "reversed_z");
  camera.near = exact_at("near");
  const Json far = object.value("far", Json());
  if (!far.is_string() || parse_non_finite(far.get<std::string>()) != HUGE_VAL)
    camera.far = exact_at("far");
  if (!object.contains("fov_y_degrees")) {
    camera = {exact_at("left"), exact_at("right"), exact_at("bottom"), exact_at("top"),
              camera.near,      camera.far,        camera.perspective, camera.reversed_z};
    return claim;
  }
  const double degrees = number_at(object, "fov_y_degrees");
  if (degrees <= 0 || degrees >= 180)
    throw InputError("\"fov_y_degrees\" is not between 0 and 180");
  if (camera.near <= 0)
    throw InputError("an impossible camera: the near plane is not in front of the eye");
  claim.fov_y_degrees = degrees;
  camera.top = camera.near * to_rational(slope_of(degrees));
  camera.right = camera.top * exact_at("aspect");
  camera.bottom = -camera.top;
  camera.left = -camera.right;
  return claim;
}

}  // namespace clipcheck::detail
