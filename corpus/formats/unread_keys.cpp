// Finds the keys that clipcheck knows, and that one case has no use for or may have got wrong.
#include <numbers>

#include "clipcheck/oracle/detail/given.hpp"
#include "formats/matrix_json.hpp"
#include "geometry/matrix.hpp"
#include "model/case_fields.hpp"
#include "model/precision.hpp"

namespace clipcheck::detail {
namespace {

bool has_plane_by_point(const Json& object) {
  return gives(object, "planes") && std::ranges::any_of(object["planes"], &Json::is_object);
}

// Values that are allowed, and that far more often come from a slip.
std::vector<std::string> likely_slips(const Json& object, const Case& input) {
  std::vector<std::string> phrases;
  const std::vector<const char*> factors = matrix_keys(object);
  for (const char* key : factors) {
    const bool should_be_affine =
        key == std::string_view("view") || key == std::string_view("model");
    if (should_be_affine && factors.front() == std::string_view("projection") &&
        !is_affine(mapped<double>(parse_matrix(object, key, scalar_of_ratios(input.scalar)),
                                  nearest_double)))
      phrases.push_back(fmt::format(
          R"(the last row of "{}" is not [0, 0, 0, 1]; are its rows and columns swapped?)", key));
  }
  const Json camera = object.value("camera", Json());
  for (const char* key : {"fov_y_degrees", "fov_x_degrees"}) {
    if (gives(camera, key) && !gives(camera, "x_slope") &&
        parse_number(camera[key], Scalar::f64).nearest < std::numbers::pi)
      phrases.push_back(fmt::format(R"("{}" is a very narrow angle; is it in radians?)", key));
  }
  if (gives(object, "layout") && !factors.empty() && gives(camera, "view") &&
      !gives(camera, "layout"))
    phrases.emplace_back(
        R"("layout" does not reach the camera's "view", which takes its own inside the camera)");
  if (gives(camera, "layout") && !gives(camera, "view"))
    phrases.emplace_back(R"(the camera's "layout" is ignored, because the camera has no "view")");
  // A plane that is given by a point is far more often meant for the world.
  if (!factors.empty() && factors.front() != std::string_view("model") &&
      has_plane_by_point(object))
    phrases.push_back(fmt::format(
        R"("planes" cut the vertices after "{}" has moved them; is that the space of each point and normal?)",
        factors.front()));
  return phrases;
}

// An angle or an aspect may be given beside the keys that make the lens, as it is to a clipper. It
// is passed over in silence only if it says the same as they do.
std::vector<std::string> overruled_lens_keys(const Json& camera, const Lens& lens) {
  // An aspect such as 1.78 is still the same one.
  constexpr double most_difference = 0.01;
  const auto [left, right, bottom, top] = sides_of(lens);
  const double x_slope = std::abs(right - left) / 2;
  const double y_slope = std::abs(top - bottom) / 2;
  std::vector<std::string> phrases;
  for (const auto& [key, of_lens] : {std::pair{"aspect", x_slope / y_slope},
                                     {"fov_x_degrees", x_slope},
                                     {"fov_y_degrees", y_slope}}) {
    if (!gives(camera, key)) continue;
    const double given = nearest_value(camera[key], Scalar::f64).value_or(0);
    const double meant =
        key == std::string_view("aspect") ? given : slope_of(std::clamp(given, 0.0, 180.0));
    if (!(std::abs(meant - of_lens) <= most_difference * of_lens))
      phrases.push_back(fmt::format(
          R"("{}" is ignored, because the camera's other keys give another lens)", key));
  }
  return phrases;
}

}  // namespace

std::vector<std::string> unread_keys(const Json& object, const Case& input) {
  std::vector<std::string> phrases = likely_slips(object, input);
  const auto note = [&](const char* key, bool is_unread, std::string_view reason) {
    if (is_unread && gives(object, key))
      phrases.push_back(fmt::format("\"{}\" is ignored, because {}", key, reason));
  };
  const Space& space = space_of(input);
  const Json camera = object.value("camera", Json());
  if (space.has_lens())
    std::ranges::move(overruled_lens_keys(camera, input.volume.lens), std::back_inserter(phrases));
  for_each_field(input, [&]<FieldGroup group, class T>([[maybe_unused]] CaseField<group> field,
                                                       const T& /*value*/) {
    if constexpr (group == FieldGroup::volume && !std::is_same_v<T, bool>) {
      if (!field.applies && gives(object, field.key))
        note(field.key, true, fmt::format("the convention is {}", space.name));
    }
  });
  note("convention",
       space.has_window() && gives(object, "convention") &&
           lower_case(text_of(object["convention"])) != space.name,
       "the case has a \"window\"");
  for (const char* key : {"model", "view", "projection"}) {
    const std::string_view reason = why_no_factor(object, key);
    note(key, !reason.empty(), reason);
  }
  for (const char* key : {"box", "sphere"})
    note(key, !is_solid(input.primitive), "the case has another shape");
  for (const char* key : {"attributes", "holes", "starts"})
    note(key, is_solid(input.primitive), "the case is a solid");
  note("layout", matrix_keys(object).empty() && !input.model,
       "the case has no matrix; a camera's \"view\" takes a \"layout\" inside the camera");
  note("rectangle", !input.rectangle, R"(it is not an object with a "center" or a "size")");
  note("outer", input.primitive != Primitive::rings, "the case has no rings");
  note("tile", input.raster.tile == Raster{}.tile,
       "it is not x, y, width and height in whole pixels");
  note("viewport", input.raster.viewport == Raster{}.viewport,
       "it is not x, y, width and height in whole pixels");
  note("viewport", input.volume.lens.pinhole.has_value(), "the camera gives the size of the image");
  note("size", !(input.raster.size > 0), "it is not the size of a point or the width of a line");
  return phrases;
}

}  // namespace clipcheck::detail
