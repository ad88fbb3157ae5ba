// Reads the volume of a case: its convention, window, camera and planes.
#include "formats/keys.hpp"
#include "formats/literal.hpp"
#include "formats/numbers.hpp"
#include "geometry/wide.hpp"
#include "model/case_fields.hpp"

namespace clipcheck::detail {
namespace {

template <std::size_t N>
std::array<Literal, N> parse_finite_array(const Json& list, Scalar scalar) {
  std::array<Literal, N> numbers;
  std::ranges::move(parse_numbers(list, N, scalar), numbers.begin());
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
  volume.window = parse_finite_array<4>(bounded, input.scalar);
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

void parse_lens(const Json& camera, Scalar scalar, BasicLens<Literal>& lens) {
  if (!camera.is_object()) throw InputError("{} is not an object", excerpt(camera));
  const KeyNames known{"fov_y_degrees", "aspect", "x_slope",   "y_slope",
                       "near",          "far",    "handedness"};
  for (const auto& item : camera.items()) {
    if (std::ranges::find(known, item.key()) == known.end())
      throw InputError("there is no key \"{}\"{}", printable(item.key()),
                       did_you_mean(item.key(), known));
  }
  parse_slopes(camera, scalar_of_ratios(scalar), lens);
  lens.near_plane = positive_at(camera, "near", scalar);
  if (!is_infinity(camera.value("far", Json()), HUGE_VAL)) {
    lens.far_plane = positive_at(camera, "far", scalar);
    if (lens.far_plane.value() < lens.near_plane.value())
      throw InputError(R"("far" is less than "near")");
  }
  lens.left_handed = choice_of(camera.value("handedness", Json("right")), {"right", "left"},
                               "\"handedness\"") == 1;
}

// Reads a field of the group `volume`. There is one overload for each type that a field can have.
struct FieldReader {
  const Json& given;
  CaseField<FieldGroup::volume> field;
  const BasicCase<Literal>& input;

  void read(bool& flag) const {
    if (!given.is_boolean()) throw InputError("{} is not true or false", excerpt(given));
    flag = given.get<bool>();
    if (flag && !field.applies)
      throw InputError("it does not apply to the convention {}", name(input.volume.convention));
  }

  void read(Literal& number) const { number = parse_number(given, input.scalar); }
  void read(BasicLens<Literal>& lens) const { parse_lens(given, input.scalar, lens); }

  template <std::size_t N>
  void read(std::array<Literal, N>& numbers) const {
    numbers = parse_finite_array<N>(given, input.scalar);
  }

  template <class Item>
  void read(std::vector<Item>& items) const {
    if (!given.is_array() || given.size() > field.most_items)
      throw InputError("expected a list of up to {} {}", field.most_items, field.key);
    for (const Json& item : given) FieldReader{item, field, input}.read(items.emplace_back());
  }
};

// A key that this kind of volume has no use for is passed over, since files use such names for
// their own data. Only a flag is always read, because to drop one would change what the case means.
void parse_volume_fields(const Json& object, BasicCase<Literal>& input) {
  for_each_field(input, [&]<FieldGroup group, class T>([[maybe_unused]] CaseField<group> field,
                                                       [[maybe_unused]] T& value) {
    if constexpr (group == FieldGroup::volume) {
      if (!field.applies && !std::is_same_v<T, bool>) return;
      with_key(object, field.key, [&](const Json& given) {
        FieldReader{given, field, input}.read(value);
      });
    }
  });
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
  const Space& space = space_of(convention);
  if (space.has_window() && !has_window) throw InputError("\"window\" is missing");
  if (space.has_lens() && !has_camera) throw InputError("\"camera\" is missing");
  if (has_camera && !space.has_lens())
    throw InputError("a \"camera\" is for the convention view, and not {}", space.name);
  parse_volume_fields(object, input);
  if (!space.has_z_min()) return;
  const Rational z_min = input.volume.z_min.value();
  if (z_min >= 0 || abs(z_min) >= 1)
    throw InputError("a frustum needs a \"z_min\" between -1 and 0");
}

}  // namespace clipcheck::detail
