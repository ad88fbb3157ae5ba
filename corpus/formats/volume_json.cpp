// Reads the volume of a case: its convention, window, polygon, box, camera and planes.
#include "formats/camera_json.hpp"
#include "formats/geometry.hpp"
#include "formats/matrix_json.hpp"
#include "formats/points_json.hpp"
#include "formats/wkt.hpp"
#include "geometry/convex.hpp"
#include "model/case_fields.hpp"

namespace clipcheck::detail {
namespace {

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
}

bool is_wkt_text(const Json& value) { return value.is_string() && starts_wkt(text_of(value)); }

// A polygon's corners, from WKT, GeoJSON, a list of one ring, or a plain list.
Json listed_corners(const Json& given) {
  Json list = given;
  if (!given.is_array()) {
    const std::vector<Json> shapes =
        cases_of_geometry({{"geometry", given}, {"clip_polygon", true}}, 0, Members::together);
    if (shapes.size() != 1 || !shapes[0].contains("rings"))
      throw InputError("{} is not one polygon", excerpt(given));
    list = shapes[0]["rings"];
  }
  const auto has_points = [](const Json& item) {
    return item.is_array() && !item.empty() && item[0].is_structured();
  };
  if (list.empty() || !std::ranges::all_of(list, has_points)) return by_vertex(list, 2);
  if (list.size() == 1) return by_vertex(list[0], 2);
  // OpenCV's contours have each point in a list of its own.
  for (Json& item : list) {
    if (item.size() > 1)
      throw InputError("it has {} rings; a window must be one convex polygon", list.size());
    item = Json(item[0]);
  }
  return list;
}

// Many files repeat the first corner at the end, so a corner that repeats its neighbour is dropped.
void parse_clip_polygon(const Json& given, Scalar scalar, BasicVolume<Literal>& volume) {
  std::vector<Point4<Literal>>& corners = volume.corners;
  if (given.is_object() && !is_geojson(given)) {
    corners =
        literal_corners(volume.clip_rectangle.emplace(parse_rectangle(given, scalar)), scalar);
  } else {
    for (const Json& item : listed_corners(given)) {
      if (!item.is_structured() && given.size() == 3)
        throw InputError(
            R"(give a rectangle as an object with "center", "size" and "angle_degrees")");
      corners.push_back(parse_point(item, 2, scalar));
    }
  }
  const auto are_same = [](const Point4<Literal>& a, const Point4<Literal>& b) {
    return std::ranges::equal(a, b, {}, exact_value, exact_value);
  };
  const bool has_repeats = std::ranges::adjacent_find(corners, are_same) != corners.end();
  corners.erase(std::unique(corners.begin(), corners.end(), are_same), corners.end());
  if (corners.size() > 1 && are_same(corners.front(), corners.back())) corners.pop_back();
  if (corners.size() > max_sides)
    throw InputError("it has {} sides, and the most is {}", corners.size(), max_sides);
  const std::string objection = objection_to_window(mapped<Rational>(corners, exact_value));
  if (!objection.empty())
    throw InputError("{}{}; a window must be a convex polygon with an area", objection,
                     has_repeats ? ", once repeated corners are dropped" : "");
}

void parse_clip_box(const Json& given, Scalar scalar, BasicVolume<Literal>& volume) {
  if (gives(given, "min") && gives(given, "max") && given["min"].size() == 2 &&
      given["max"].size() == 2)
    throw InputError(R"(a box is 3D; in 2D, give "window": [xmin, ymin, xmax, ymax])");
  const auto [low, high] = parse_box(given, scalar);
  volume.corners = {{low[0], low[1], low[2], 1}, {high[0], high[1], high[2], 1}};
}

// A flat list of vertices does not show how many coordinates each has, but the first plane may.
std::size_t dimensions_of_a_plane(const Json& planes) {
  if (!planes.is_array() || planes.empty()) return 4;
  if (planes[0].is_object()) return planes[0].value("normal", Json()).size() == 2 ? 2 : 3;
  return planes[0].size() == 3 ? 2 : 4;
}

// Planes with no convention cut by themselves, if the vertices have too few numbers for clip space.
// This is that number of coordinates, or else 4.
std::size_t dimensions_among_planes(const Json& object) {
  const std::vector<const char*> factors = matrix_keys(object);
  const auto is_model = [](std::string_view key) { return key == "model"; };
  if (!gives(object, "planes") || gives(object, "convention") ||
      !std::ranges::all_of(factors, is_model))
    return 4;
  if (!factors.empty() || gives_a_solid(object)) return 3;
  const auto vertices = object.find("vertices");
  if (vertices == object.end()) return gives(object, "rings") || gives(object, "rectangle") ? 2 : 4;
  const bool is_nested =
      vertices->is_array() && !vertices->empty() && vertices->front().is_structured();
  if (!is_nested) return dimensions_of_a_plane(object["planes"]);
  const Json& first = vertices->front();
  const auto is_given = [&](const char* axis) { return first.contains(axis); };
  return first.is_array() ? first.size()
                          : std::ranges::count_if(std::array{"x", "y", "z", "w"}, is_given);
}

bool has_2d_vertices(const Json& object) {
  const Json vertices = object.value("vertices", Json());
  return matrix_keys(object).empty() && vertices.is_array() && !vertices.empty() &&
         vertices[0].size() == 2;
}

// The convention that a case's keys imply, and that `convention` must not contradict.
Convention implied_convention(const Json& object, Convention usual) {
  // Older files may use these keys for notes of their own, such as the number of a frame.
  const auto is_there = [&](const char* key) {
    return object.contains(key) && object[key].is_structured();
  };
  std::vector<std::pair<const char*, Convention>> found;
  if (is_there("camera") && object["camera"].is_object())
    found.emplace_back("camera", Convention::view);
  if (is_there("clip_polygon") || is_wkt_text(object.value("clip_polygon", Json())))
    found.emplace_back("clip_polygon", Convention::clip_polygon);
  if (is_there("clip_box") && (object["clip_box"].is_object() || !gives(object, "window")))
    found.emplace_back("clip_box", Convention::clip_box);
  Convention convention = found.empty() ? usual : found.front().second;
  if (!found.empty() && gives(object, "window")) found.emplace_back("window", Convention::window);
  if (found.size() > 1)
    throw InputError(R"(a case has one volume, and this has "{}" and "{}")", found[0].first,
                     found[1].first);
  with_key(object, "convention",
           [&](const Json& value) { convention = parse_name<Convention>(value, "it"); });
  if (gives(object, "window")) convention = Convention::window;
  if (!found.empty() && convention != found[0].second)
    throw InputError(R"(a "{}" is for the convention {}, and not {}; leave out "convention")",
                     found[0].first, name(found[0].second), name(convention));
  const Space& space = space_of(convention);
  if (found.empty() && (space.has_lens() || space.has_corners()))
    throw InputError("\"{}\" is missing", space.has_lens() ? "camera" : space.name);
  if (space.has_window() && !gives(object, "window")) throw InputError("\"window\" is missing");
  return convention;
}

// Reads a field of the group `volume`. There is one overload for each type that a field can have.
struct FieldReader {
  const Json& given;
  CaseField<FieldGroup::volume> field;
  BasicCase<Literal>& input;

  void read(bool& flag) const {
    if (!given.is_boolean()) throw InputError("{} is not true or false", excerpt(given));
    flag = given.get<bool>();
    if (flag && !field.applies)
      throw InputError("it does not apply to the convention {}", name(input.volume.convention));
  }

  void read(Literal& number) const { number = parse_number(given, input.scalar); }
  void read(BasicLens<Literal>& lens) const { lens = parse_camera_volume(given, input.scalar); }

  void read(CornerData& /*corners*/) const {
    (space_of(input).has_box() ? parse_clip_box : parse_clip_polygon)(given, input.scalar,
                                                                      input.volume);
  }

  void read(Point4<Literal>& plane) const {
    plane = parse_plane(given, space_of(input).is_2d() ? 2 : 3, input.scalar);
  }

  template <std::size_t N>
  void read(std::array<Literal, N>& numbers) const {
    numbers = parse_finite_array<N>(given, input.scalar);
  }

  template <class Item>
  void read(std::vector<Item>& items) const {
    if (!given.is_array() || given.size() > field.most_items)
      throw InputError("expected a list of up to {} {}", field.most_items, field.key);
    if (!given.empty() && given[0].is_number())
      throw InputError("expected a list of {}, such as [{}]", field.key, excerpt(given));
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
  BasicVolume<Literal>& volume = input.volume;
  volume.convention = implied_convention(object, defaults.convention);
  with_key(object, "window", [&](const Json& value) { parse_window(value, input); });
  const std::size_t size = space_of(volume).is_clip_space() ? dimensions_among_planes(object) : 4;
  if (size == 3) volume.convention = Convention::planes;
  if (size == 2)
    volume = {.convention = Convention::window, .infinite_sides = {true, true, true, true}};
  const Space& space = space_of(volume);
  if (space.is_clip_space() && gives(object, "clip_polygon") && has_2d_vertices(object))
    throw InputError(R"("clip_polygon": {} is not a list of corners, a rectangle or a polygon)",
                     excerpt(object["clip_polygon"]));
  parse_volume_fields(object, input);
  if (!space.has_z_min()) return;
  const Rational z_min = input.volume.z_min.value();
  if (z_min >= 0 || abs(z_min) >= 1)
    throw InputError("a frustum needs a \"z_min\" between -1 and 0");
}

}  // namespace clipcheck::detail
