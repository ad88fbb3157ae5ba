// Finds the keys that clipcheck knows, and that one case has no use for.
#include "formats/matrix_json.hpp"
#include "model/case_fields.hpp"

namespace clipcheck::detail {

std::vector<std::string> unread_keys(const Json& object, const Case& input) {
  std::vector<std::string> phrases;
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
  const std::vector<const char*> factors = matrix_keys(object);
  for (const char* key : {"model", "view", "projection"}) {
    note(
        key, std::ranges::count(factors, std::string_view(key)) == 0,
        gives(object, "matrix")
            ? R"("matrix" is the whole product; if it is only the projection, call it "projection")"
            : "it is not a matrix");
  }
  note("layout", factors.empty(),
       "the case has no matrix; a camera's \"view\" takes a \"layout\" inside the camera");
  note("rectangle", !input.rectangle, "it is not an object");
  note("outer", input.primitive != Primitive::rings, "the case has no rings");
  note("tile", input.raster.tile == Raster{}.tile,
       "it is not x, y, width and height in whole pixels");
  note("viewport", input.raster.viewport == Raster{}.viewport,
       "it is not x, y, width and height in whole pixels");
  note("size", !(input.raster.size > 0), "it is not the size of a point or the width of a line");
  return phrases;
}

}  // namespace clipcheck::detail
