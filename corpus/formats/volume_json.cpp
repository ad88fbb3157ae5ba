// Reads the volume of a case: its convention, window, camera and planes.
#include "formats/keys.hpp"
#include "formats/literal.hpp"
#include "formats/numbers.hpp"
#include "geometry/wide.hpp"

namespace clipcheck::detail {
namespace {

Point4<Literal> parse_four(const Json& list, Scalar scalar) {
  Point4<Literal> numbers;
  std::ranges::move(parse_numbers(list, 4, scalar), numbers.begin());
  if (!std::ranges::all_of(numbers, &Literal::finite))
    throw InputError("{} is not finite", excerpt(list));
  return numbers;
}

bool is_infinity(const Json& value, double infinity) {
  return value.is_null() || (value.is_string() && parse_non_finite(text_of(value)) == infinity);
}

void parse_window(const Json& list, BasicCase<Literal>& input) {
  BasicVolume<Literal>& volume = input.volume;
  Json bounded = list;
  for (std::size_t k = 0; list.is_array() && list.size() == 4 && k < 4; ++k) {
    volume.infinite_sides[k] = is_infinity(list[k], k < 2 ? -HUGE_VAL : HUGE_VAL);
    if (volume.infinite_sides[k]) bounded[k] = 0;
  }
  volume.window = parse_four(bounded, input.scalar);
  for (std::size_t k = 0; k < 2; ++k) {
    if (volume.is_unbounded(k) || volume.is_unbounded(k + 2)) continue;
    if (volume.window[k].value() > volume.window[k + 2].value())
      throw InputError("{} is not in the order [xmin, ymin, xmax, ymax]", excerpt(list));
  }
  volume.convention = Convention::window;
}

Literal positive_at(const Json& camera, const char* key, Scalar scalar) {
  if (!camera.contains(key)) throw InputError("\"{}\" is missing", key);
  Literal number;
  with_key(camera, key, [&](const Json& value) { number = parse_number(value, scalar); });
  if (!std::isfinite(number.nearest) || number.nearest <= 0)
    throw InputError("\"{}\" is {}, not a number above 0", key, excerpt(camera[key]));
  return number;
}

void parse_slopes(const Json& camera, Scalar scalar, BasicLens<Literal>& lens) {
  if (camera.contains("x_slope") || camera.contains("y_slope")) {
    lens.x_slope = positive_at(camera, "x_slope", scalar);
    lens.y_slope = positive_at(camera, "y_slope", scalar);
    return;
  }
  const double degrees = positive_at(camera, "fov_y_degrees", Scalar::f64).nearest;
  if (degrees >= 180) throw InputError("\"fov_y_degrees\" is not between 0 and 180");
  const double tangent = slope_of(degrees);
  const Rational aspect = positive_at(camera, "aspect", Scalar::f64).value();
  lens.y_slope = round_to(scalar, to_rational(tangent));
  lens.x_slope = round_to(scalar, to_rational(tangent) * aspect);
  if (!std::isnormal(lens.x_slope.nearest) || !std::isnormal(lens.y_slope.nearest))
    throw InputError("its slopes are beyond the range of {}", name(scalar));
}

void parse_lens(const Json& camera, BasicCase<Literal>& input) {
  if (!camera.is_object()) throw InputError("{} is not an object", excerpt(camera));
  const KeyNames known{"fov_y_degrees", "aspect", "x_slope",   "y_slope",
                       "near",          "far",    "handedness"};
  for (const auto& item : camera.items()) {
    if (std::ranges::find(known, item.key()) == known.end())
      throw InputError("there is no key \"{}\"{}", printable(item.key()),
                       did_you_mean(item.key(), known));
  }
  BasicLens<Literal>& lens = input.volume.lens;
  parse_slopes(camera, scalar_of_ratios(input.scalar), lens);
  lens.near_plane = positive_at(camera, "near", input.scalar);
  if (!is_infinity(camera.value("far", Json()), HUGE_VAL)) {
    lens.far_plane = positive_at(camera, "far", input.scalar);
    if (lens.far_plane.value() < lens.near_plane.value())
      throw InputError(R"("far" is less than "near")");
  }
  lens.left_handed = choice_of(camera.value("handedness", Json("right")), {"right", "left"},
                               "\"handedness\"") == 1;
}

void parse_volume_options(const Json& object, BasicCase<Literal>& input) {
  BasicVolume<Literal>& volume = input.volume;
  if (volume.convention == Convention::frustum) {
    with_key(object, "z_min",
             [&](const Json& value) { volume.z_min = parse_number(value, input.scalar); });
    const Rational z_min = volume.z_min.value();
    if (z_min >= 0 || abs(z_min) >= 1)
      throw InputError("a frustum needs a \"z_min\" between -1 and 0");
  }
  with_key(object, "planes", [&](const Json& list) {
    if (!list.is_array() || list.size() > max_user_planes)
      throw InputError("expected a list of up to {} planes", max_user_planes);
    for (const Json& plane : list) volume.planes.push_back(parse_four(plane, input.scalar));
  });
  for (const Mode<Literal>& mode : modes<Literal>) {
    with_key(object, mode.key, [&](const Json& value) {
      if (!value.is_boolean()) throw InputError("{} is not true or false", excerpt(value));
      volume.*mode.member = value.get<bool>();
      if (value == true && dimensions(volume.convention) != mode.dimensions) {
        throw InputError("it does not apply to the convention {}", name(volume.convention));
      }
    });
  }
}

}  // namespace

void parse_volume(const Json& object, const CaseDefaults& defaults, BasicCase<Literal>& input) {
  Convention& convention = input.volume.convention;
  // Older files may use the key for a note of their own, such as the number of a frame.
  const bool has_camera = object.contains("camera") && object["camera"].is_object();
  convention = has_camera ? Convention::view : defaults.convention;
  with_key(object, "convention",
           [&](const Json& value) { convention = parse_name<Convention>(value, "it"); });
  bool has_window = false;
  with_key(object, "window", [&](const Json& value) {
    parse_window(value, input);
    has_window = true;
  });
  if (convention == Convention::window && !has_window) throw InputError("\"window\" is missing");
  if (convention == Convention::view && !has_camera) throw InputError("\"camera\" is missing");
  if (has_camera && convention != Convention::view)
    throw InputError("a \"camera\" is for the convention view, and not {}", name(convention));
  if (has_camera) with_key(object, "camera", [&](const Json& value) { parse_lens(value, input); });
  parse_volume_options(object, input);
}

}  // namespace clipcheck::detail
