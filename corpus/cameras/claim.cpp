#include "cameras/claim.hpp"

#include "formats/case_reader.hpp"
#include "formats/matrix_json.hpp"
#include "formats/matrix_text.hpp"
#include "formats/points_json.hpp"

namespace clipcheck::detail {
namespace {

// A misspelling of one of these is an error. The other keys came later, so a key that is like one
// of them may be a file's own, and gets only a warning.
const KeyNames& first_claim_keys() {
  static const KeyNames keys{"matrix",     "layout", "convention",  "near",
                             "far",        "aspect", "left",        "fov_y_degrees",
                             "right",      "bottom", "top",         "orthographic",
                             "reversed_z", "flip_y", "left_handed", "tolerance"};
  return keys;
}

// Sorts the keys of one object, and warns of each that is not read.
class ClaimKeys {
 public:
  ClaimKeys(Json given, std::string_view place, const Warnings& warnings)
      : object(std::move(given)), place_(place), warnings_(warnings) {
    drop_unknown();
    drop_unusable();
    drop_other_lenses();
  }

  void ignore(std::initializer_list<const char*> keys, std::string_view reason) {
    for (const char* key : keys) {
      if (object.erase(key) > 0)
        warnings_.once(key, fmt::format("{}: \"{}\" is ignored, because {}", place_, key, reason));
    }
  }

  Json object;

 private:
  [[nodiscard]] bool has(const char* key) const { return object.contains(key); }
  [[nodiscard]] Json at(const char* key) const { return object.value(key, Json()); }

  void drop_unknown() {
    KeyNames known = keys_of_a_camera();
    known.insert(known.end(), {"matrix", "projection", "camera", "convention", "tolerance"});
    Json kept = Json::object();
    for (const auto& item : object.items()) {
      const std::string& key = item.key();
      if (std::ranges::count(known, key) > 0) {
        kept[key] = item.value();
      } else if (!is_users_own(key)) {
        const std::string meant(likely_key(key, first_claim_keys()));
        if (!meant.empty() && !object.contains(meant))
          throw InputError("there is no key \"{}\"{}", printable(key), did_you_mean(key, known));
        warnings_.once(key, fmt::format("{}: the key \"{}\" is unknown, and is ignored{}", place_,
                                        printable(key), did_you_mean(key, known)));
      }
    }
    object = std::move(kept);
  }

  // Files also use these names for notes of their own.
  void drop_unusable() {
    if (has("matrix")) ignore({"projection"}, "there is a \"matrix\"");
    if (!looks_like_a_matrix(at("view"))) ignore({"view"}, "it is not a matrix");
    if (!at("camera").is_object()) ignore({"camera"}, "it is not an object");
    if (has("near")) ignore({"camera"}, "the camera's keys are given beside it");
    if (!at("clip_plane").is_structured()) ignore({"clip_plane"}, "it is not a plane");
    if (!at("eye").is_structured() || !at("target").is_structured() || !at("up").is_structured())
      ignore({"eye", "target", "up"}, R"(a pose needs three points: "eye", "target" and "up")");
    if (!has("fov_y_degrees") && (has("left") || has("fx")))
      ignore({"aspect"}, "the lens is given without it");
    if (has("aspect") || has("left")) ignore({"width", "height"}, "the lens is given without it");
    if (!is_infinity(at("far"), HUGE_VAL)) ignore({"depth_epsilon"}, "\"far\" is finite");
    if (has("left_handed")) ignore({"handedness"}, "there is a \"left_handed\"");
  }

  void drop_other_lenses() {
    if (!has("fov_y_degrees") && !has("left")) return;
    const char* reason =
        has("fov_y_degrees") ? "\"fov_y_degrees\" gives the lens" : "the four sides give the lens";
    if (has("fov_y_degrees")) ignore({"left", "right", "bottom", "top"}, reason);
    ignore({"fov_x_degrees", "x_slope", "y_slope", "fx", "fy", "cx", "cy"}, reason);
  }

  std::string_view place_;
  const Warnings& warnings_;
};

// Within these limits, no entry of the camera's matrix overflows.
void check_sizes(const Json& camera) {
  for (const auto& item : camera.items()) {
    const double size = std::abs(nearest_value(item.value(), Scalar::f64).value_or(0));
    if (size > 1e15 || (size != 0 && size < 1e-30))
      throw InputError("\"{}\" has {}, not 0 or a number of size 1e-30 to 1e15", item.key(),
                       excerpt(item.value()));
  }
}

// Here an angle may also give an orthographic lens, or a mirrored one by a negative aspect. It then
// stands for the sides that it would have on the near plane.
Json with_sides_for_angle(Json camera) {
  const double aspect = nearest_value(camera.value("aspect", Json()), Scalar::f64).value_or(0);
  if (!camera.contains("fov_y_degrees") || aspect == 0 ||
      (aspect > 0 && camera.value("orthographic", Json()) != true))
    return camera;
  const Json plain{{"fov_y_degrees", camera["fov_y_degrees"]},
                   {"aspect", 1},
                   {"near", camera.value("near", Json())}};
  const BasicLens<Literal> lens = parse_camera(plain, Scalar::f64).lens;
  const double top = lens.near_plane.nearest * lens.y_slope.nearest;
  camera.erase("fov_y_degrees");
  camera.update({{"left", -top * aspect}, {"right", top * aspect}, {"bottom", -top}, {"top", top}});
  return camera;
}

// A program rounds the eye and the target to floats. That turns the camera, by much if they are far
// from the origin and close together. The right axis comes from the part of the line of sight that
// is across "up", so for the right and up axes only that part of their distance counts.
Matrix doubt_of_look_at(const Json& camera) {
  const auto point = [&](const char* key) {
    return mapped<double>(parse_point(camera[key], 3, Scalar::f64), nearest_double);
  };
  const Vec4 eye = point("eye");
  const Vec4 target = point("target");
  const Vec4 up = point("up");
  const Vec4 sight{target[0] - eye[0], target[1] - eye[1], target[2] - eye[2]};
  const double across = length_in_3d(cross_product(sight, up)) / length_in_3d(up);
  const double from_origin = length_in_3d(eye);
  const auto doubt_of_axis = [&](double distance) {
    const double turn = 0x1p-24 * (from_origin + length_in_3d(target)) / distance;
    return Vec4{turn, turn, turn, turn * from_origin};
  };
  return {doubt_of_axis(across), doubt_of_axis(across), doubt_of_axis(length_in_3d(sight)), {}};
}

// The JSON of three.js's Matrix4 may be the object itself, with a camera's keys added to it.
Json with_elements_as_matrix(Json object) {
  if (!object.contains("elements") || object.contains("matrix")) return object;
  object["matrix"] = Json{{"elements", object["elements"]}};
  for (const char* key : {"elements", "isMatrix4"}) object.erase(key);
  return object;
}

}  // namespace

void set_camera(CameraClaim& claim, const Json& object) {
  check_sizes(object);
  claim.camera = parse_camera(with_sides_for_angle(object), Scalar::f64);
  claim.fov_y_degrees = nearest_value(object.value("fov_y_degrees", Json()), Scalar::f64);
  claim.pose = gives(object, "view")  ? PoseForm::matrix
               : gives(object, "eye") ? PoseForm::points
                                      : PoseForm::none;
  if (claim.pose == PoseForm::matrix) claim.pose_doubt = read_printed_matrix(object, "view").doubt;
  if (claim.pose == PoseForm::points) claim.pose_doubt = doubt_of_look_at(object);
  claim.is_product = claim.pose != PoseForm::none;
}

CameraClaim parse_camera_claim(const Json& object, std::string_view place,
                               const Warnings& warnings) {
  ClaimKeys keys(with_elements_as_matrix(object), place, warnings);
  Json& given = keys.object;
  const char* key = given.contains("projection") ? "projection" : "matrix";
  if (!given.contains(key)) throw InputError(R"("matrix" or "projection" is missing)");
  const bool is_projection = key == std::string_view("projection");

  CameraClaim claim{read_printed_matrix(given, key)};
  claim.names_convention = given.contains("convention");
  claim.convention =
      parse_name<Convention>(given.value("convention", Json("gl")), "\"convention\"");
  if (!space_of(claim.convention).is_clip_space())
    throw InputError("\"convention\" is not one of clip space");
  with_key(given, "tolerance", [&](const Json& value) { claim.tolerance = number_of(value); });
  if (claim.tolerance && (*claim.tolerance < 1e-13 || *claim.tolerance > 0.01))
    throw InputError("\"tolerance\" is not from 1e-13 to 0.01");
  if (is_projection && given.contains("view")) {
    claim.view = read_printed_matrix(given, "view");
    given.erase("view");
  }

  // What is left describes the camera.
  for (const char* own : {key, "convention", "tolerance"}) given.erase(own);
  if (given.size() == given.count("layout")) return claim;
  if (given.contains("camera")) {
    with_key(given, "camera", [&](const Json& inner) {
      require_keys(inner, {}, keys_of_a_camera());
      set_camera(claim, inner);
    });
    for (const std::string_view name : keys_of_a_camera()) {
      if (name != "layout") keys.ignore({std::string(name).c_str()}, "it is not inside \"camera\"");
    }
  } else {
    set_camera(claim, given);
  }
  if (!is_projection) return claim;
  if (claim.is_product != claim.view.has_value())
    warnings.once("pose", fmt::format("{}: only the projection is checked; to check a \"view\" "
                                      "too, give it and the pose that it is meant to be",
                                      place));
  claim.is_product = false;
  return claim;
}

void for_each_claim(TextReader text,
                    const std::function<void(const CameraClaim&, const std::string&)>& take) {
  const auto take_object = [&](const Json& object, std::size_t line) {
    const std::string place = fmt::format("{}:{}", text.name(), line);
    try {
      take(parse_camera_claim(object, place, text.warnings), place);
    } catch (const InputError& error) {
      throw InputError("{}: {}", place, error.what());
    } catch (const std::invalid_argument& error) {
      throw InputError("{}: an impossible camera: {}", place, error.what());
    }
  };
  std::string whole;
  std::size_t first_line = 0;
  for (std::string line; text.next(line); whole += '\n') {
    if (is_blank_or_comment(line)) continue;
    if (first_line == 0) first_line = text.line_number();
    whole += line;
  }
  if (whole.find('"') == std::string::npos && is_matrix_text(whole))
    return take_object({{"matrix", whole}}, first_line);
  ObjectReader reader{TextReader(text.name(), whole)};
  std::optional<Json> object = reader.next();
  if (!object) throw InputError("{}: there is no camera in it", text.name());
  for (; object; object = reader.next()) take_object(*object, reader.line());
}

}  // namespace clipcheck::detail
