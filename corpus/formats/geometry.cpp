#include "formats/geometry.hpp"

#include <algorithm>

#include "formats/json.hpp"
#include "formats/wkt.hpp"

namespace clipcheck::detail {
namespace {

enum class GeoType { point, line, polygon, points, lines, polygons, collection, feature, features };

constexpr std::array<std::string_view, 9> geo_types{
    "point",        "linestring",         "polygon", "multipoint",       "multilinestring",
    "multipolygon", "geometrycollection", "feature", "featurecollection"};

// The members of a MultiPoint are points, and so on. Any other type is returned as it is.
GeoType type_of_members(GeoType type) {
  if (type == GeoType::points) return GeoType::point;
  if (type == GeoType::lines) return GeoType::line;
  return type == GeoType::polygons ? GeoType::polygon : type;
}

bool has_value(const Json& object, const char* key) {
  return object.contains(key) && !object[key].is_null();
}

const Json& list_in(const Json& value) {
  if (!value.is_array()) throw InputError("expected a list, not {}", excerpt(value));
  return value;
}

const Json& member_of(const Json& object, const char* key) {
  if (!object.contains(key)) throw InputError("{} has no \"{}\"", excerpt(object), key);
  return object[key];
}

class Gatherer {
 public:
  Gatherer(bool flat, Members members) : flat_(flat), members_(members) {}

  /// Each is an object with the keys of one shape, and an `id` if its feature has one.
  std::vector<Json> shapes;

  void add(const Json& geometry) {
    if (geometry.is_null()) return;
    if (geometry.is_string()) return add(parse_wkt(text_of(geometry)));
    const auto type = static_cast<GeoType>(
        choice_of(member_of(geometry, "type"), {geo_types.begin(), geo_types.end()}, "\"type\""));
    if (type == GeoType::feature) return add_feature(geometry);
    if (type == GeoType::collection || type == GeoType::features) {
      const char* key = type == GeoType::features ? "features" : "geometries";
      for (const Json& member : list_in(member_of(geometry, key))) add(member);
      return;
    }
    const Json& coordinates = list_in(member_of(geometry, "coordinates"));
    const GeoType single = type_of_members(type);
    if (single == type) return add_member(type, coordinates);
    for (const Json& member : coordinates) add_member(single, list_in(member));
  }

 private:
  void add_feature(const Json& feature) {
    const std::size_t first = shapes.size();
    open_ = {};
    add(member_of(feature, "geometry"));
    open_ = {};
    if (!feature.contains("id")) return;
    for (std::size_t i = first; i < shapes.size(); ++i) {
      const std::string id = text_of(feature["id"]);
      shapes[i]["id"] = shapes.size() > first + 1 ? Json(fmt::format("{}#{}", id, i - first + 1))
                        : feature["id"].is_number_integer() ? feature["id"]
                                                            : Json(id);
    }
  }

  // Drops the altitude if the case has a window or a clip polygon, which cuts in x and y alone.
  [[nodiscard]] Json positions(Json list) const {
    for (Json& position : list) {
      while (list_in(position).size() > (flat_ ? 2 : 4)) position.erase(position.size() - 1);
    }
    return list;
  }

  void add_member(GeoType type, const Json& coordinates) {
    if (coordinates.empty()) return;
    const bool is_area = type == GeoType::polygon;
    std::optional<std::size_t>& open = open_[is_area ? 1 : 0];
    if (!open || members_ == Members::apart) {
      open = shapes.size();
      const bool alone = type == GeoType::point && members_ == Members::apart;
      shapes.push_back({{"primitive", is_area ? "rings" : alone ? "point" : "polyline"}});
    }
    Json& shape = shapes[*open];
    if (is_area) {
      const std::size_t place = shape["rings"].size();
      shape["outer"].push_back(place);
      for (const Json& ring : coordinates) shape["rings"].push_back(positions(list_in(ring)));
      return;
    }
    if (const std::size_t place = shape["vertices"].size(); place > 0)
      shape["starts"].push_back(place);
    for (const Json& position :
         positions(type == GeoType::point ? Json::array({coordinates}) : coordinates))
      shape["vertices"].push_back(position);
  }

  bool flat_;
  Members members_;
  // The places in `shapes` of the polyline, and of the rings, that further members are added to.
  std::array<std::optional<std::size_t>, 2> open_{};
};

// If a case has vertices, a GeoJSON `type` can only say how they are joined.
Json with_type_as_primitive(Json object) {
  const std::string type = lower_case(text_of(object["type"]));
  if (type == "linestring" && object.value("primitive", Json()) != "line")
    object["primitive"] = "polyline";
  if (type == "linestring" || type == "polygon" ||
      (type == "point" && object.value("vertices", Json()).size() == 1))
    return object;
  throw InputError(R"(a "type" of {} needs "coordinates", as in GeoJSON)", excerpt(object["type"]));
}

}  // namespace

bool is_geojson(const Json& object) {
  return object.contains("type") && object["type"].is_string() &&
         std::ranges::count(geo_types, lower_case(text_of(object["type"]))) != 0;
}

bool has_geometry(const Json& object) {
  return has_value(object, "wkt") || has_value(object, "geometry") || is_geojson(object);
}

std::vector<Json> cases_of_geometry(Json object, std::size_t line, Members members) {
  const auto given = [&](const char* key) { return has_value(object, key); };
  const auto shapes = std::ranges::count_if(
      std::array{"vertices", "rings", "wkt", "geometry", "coordinates", "geometries", "features"},
      given);
  if (shapes > 1 || (given("holes") && !given("vertices") && !given("rings")))
    throw InputError(R"(give a shape one way: as "vertices", "rings", "wkt" or "geometry")");
  if (given("vertices") || given("rings")) return {with_type_as_primitive(std::move(object))};

  const bool named = given("id");
  if (!named) object["id"] = line;
  Gatherer gatherer(given("window") || given("clip_polygon"), members);
  gatherer.add(given("wkt") ? object["wkt"] : given("geometry") ? object["geometry"] : object);
  for (const char* key :
       {"wkt", "geometry", "type", "coordinates", "geometries", "features", "properties"})
    object.erase(key);
  std::vector<Json> cases;
  for (Json& shape : gatherer.shapes) {
    Json& made = cases.emplace_back(object);
    if (named && gatherer.shapes.size() == 1) shape.erase("id");
    if (gatherer.shapes.size() > 1)
      made["id"] = fmt::format("{}#{}", text_of(object["id"]), cases.size());
    made.update(shape);
  }
  return cases;
}

}  // namespace clipcheck::detail
