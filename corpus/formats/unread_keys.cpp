// Finds the keys that clipcheck knows, and that one case has no use for or may have got wrong.
#include <numbers>

#include "formats/matrix_json.hpp"
#include "geometry/matrix.hpp"
#include "model/case_fields.hpp"
#include "model/precision.hpp"

namespace clipcheck::detail {
namespace {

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
  note("layout", matrix_keys(object).empty(),
       "the case has no matrix; a camera's \"view\" takes a \"layout\" inside the camera");
  note("rectangle", !input.rectangle, R"(it is not an object with a "center" or a "size")");
  note("outer", input.primitive != Primitive::rings, "the case has no rings");
  note("tile", input.raster.tile == Raster{}.tile,
       "it is not x, y, width and height in whole pixels");
  note("viewport", input.raster.viewport == Raster{}.viewport,
       "it is not x, y, width and height in whole pixels");
  note("size", !(input.raster.size > 0), "it is not the size of a point or the width of a line");
  return phrases;
}

}  // namespace clipcheck::detail
