// Writes cases and answers as JSON.
#include "formats/literal.hpp"

namespace clipcheck::detail {
namespace {

template <class Range, class Write>
Json list_of(const Range& items, Write write) {
  Json list = Json::array();
  for (const auto& item : items) list.push_back(write(item));
  return list;
}

template <class Number, class Write>
Json positions_json(const std::vector<BasicVertex<Number>>& vertices, Convention convention,
                    Write write) {
  return list_of(vertices, [&](const BasicVertex<Number>& vertex) {
    return list_of(std::span(vertex.position).first(dimensions(convention)), write);
  });
}

template <class Number, class Write>
Json attributes_json(const std::vector<BasicVertex<Number>>& vertices, Write write) {
  return list_of(vertices,
                 [&](const BasicVertex<Number>& v) { return list_of(v.attributes, write); });
}

Json in_parts(const Json& list, const std::vector<std::size_t>& starts) {
  return list_of(
      split_at(list.get_ref<const Json::array_t&>(), starts),
      [](std::span<const Json> part) { return Json::array_t(part.begin(), part.end()); });
}

template <class Number, class Write>
Json window_json(const BasicVolume<Number>& volume, Write write) {
  Json sides = list_of(volume.window, write);
  for (std::size_t k = 0; k < 4; ++k) {
    if (volume.is_unbounded(k)) sides[k] = k < 2 ? "-inf" : "inf";
  }
  return sides;
}

template <class Number, class Write>
Json lens_json(const BasicLens<Number>& lens, Write write) {
  return {{"x_slope", write(lens.x_slope)},
          {"y_slope", write(lens.y_slope)},
          {"near", write(lens.near_plane)},
          {"far", lens.far_plane == 0 ? Json() : Json(write(lens.far_plane))},
          {"handedness", lens.left_handed ? "left" : "right"}};
}

// `rings` alone stands for one outer ring and its holes.
void add_outer_rings(Json& object, const ExactCase& input) {
  Json outer = Json::array({0});
  const auto rings = split_at(input.vertices, input.starts);
  for (std::size_t i = 1; i < rings.size(); ++i) {
    if (twice_area(rings[i]) > 0) outer.push_back(i);
  }
  if (outer.size() > 1) object["outer"] = outer;
}

template <class Number, class Write>
Json case_json(const BasicCase<Number>& input, Write write) {
  Json object{{"primitive", name(input.primitive)}, {"scalar", name(input.scalar)}};
  if (input.volume.convention == Convention::window) {
    object["window"] = window_json(input.volume, write);
  } else {
    object["convention"] = name(input.volume.convention);
  }
  if (input.volume.convention == Convention::frustum) object["z_min"] = write(input.volume.z_min);
  if (input.volume.convention == Convention::view)
    object["camera"] = lens_json(input.volume.lens, write);
  if (!input.volume.planes.empty()) {
    object["planes"] =
        list_of(input.volume.planes, [&](const auto& plane) { return list_of(plane, write); });
  }
  for (const Mode<Number>& mode : modes<Number>) {
    if (input.volume.*mode.member) object[mode.key] = true;
  }
  Json positions = positions_json(input.vertices, input.volume.convention, write);
  if (input.primitive == Primitive::rings) {
    object["rings"] = in_parts(positions, input.starts);
  } else {
    object["vertices"] = std::move(positions);
    if (!input.starts.empty()) object["starts"] = input.starts;
  }
  if (!input.vertices.front().attributes.empty()) {
    object["attributes"] = attributes_json(input.vertices, write);
  }
  if (!input.roles.empty()) {
    object["roles"] = list_of(input.roles, [](Role role) { return name(role); });
    object["provoking"] = name(input.provoking);
  }
  if (input.raster.viewport != Raster{}.viewport) object["viewport"] = input.raster.viewport;
  if (input.raster.tile != Raster{}.tile) object["tile"] = input.raster.tile;
  if (input.raster.size > 1) object["size"] = number_json(input.raster.size);
  return object;
}

}  // namespace

Json case_json(const Case& input) {
  Json object = case_json(input, number_json);
  if (input.primitive == Primitive::rings)
    add_outer_rings(object, to_exact(finite_part({{}, input})));
  return object;
}

Json case_json(const Record& record) {
  Json object{{"id", record.id}};
  if (!record.exact) {
    object.update(case_json(record.nearest));
    return object;
  }
  // map_numbers visits the numbers of both forms in the same order.
  std::vector<double> floats;
  map_numbers<double>(record.nearest, [&](double x) { return floats.emplace_back(x); });
  auto next = floats.begin();
  const auto written = map_numbers<Json>(*record.exact, [&](const Rational& exact) {
    const double x = *next++;
    const bool same = std::isfinite(x) ? to_rational(x) == exact : exact == 0;
    return same ? number_json(x) : Json(exact.str());
  });
  object.update(case_json(written, std::identity()));
  if (written.primitive == Primitive::rings) add_outer_rings(object, *record.exact);
  return object;
}

void add_answer(Json& object, const Record& record, const ExactAnswer& whole) {
  const std::vector<ExactVertex>& answer = whole.vertices;
  const auto exact = [](const Rational& x) { return x.str(); };
  const auto rounded = [&](const Rational& x) {
    return number_json(round_to(record.nearest.scalar, x));
  };
  object["exact"] = positions_json(answer, record.nearest.volume.convention, exact);
  object["rounded"] = positions_json(answer, record.nearest.volume.convention, rounded);
  if (has_parts(record.nearest.primitive))
    object["exact_parts"] = in_parts(object["exact"], whole.starts);
  if (record.nearest.primitive == Primitive::rings) {
    Rational area;
    for (const auto ring : split_at(answer, whole.starts)) area += twice_area(ring) / 2;
    object["exact_area"] = area.str();
  }
  if (record.nearest.volume.projective) object["mirrored"] = whole.mirrored;
  if (record.nearest.vertices.front().attributes.empty()) return;
  const auto blanked = [&](Json lists) {
    for (Json& list : lists) {
      for (std::size_t k = 0; k < record.attribute_is_finite.size(); ++k) {
        if (!record.attribute_is_finite[k]) list[k] = "nan";
      }
    }
    return lists;
  };
  object["exact_attributes"] = blanked(attributes_json(answer, exact));
  object["rounded_attributes"] = blanked(attributes_json(answer, rounded));
}

Json vertices_json(const std::vector<Vertex>& vertices, Convention convention,
                   const std::vector<std::size_t>& starts) {
  Json object{{"vertices", positions_json(vertices, convention, number_json)}};
  if (!starts.empty()) object["starts"] = starts;
  if (!vertices.empty() && !vertices.front().attributes.empty()) {
    object["attributes"] = attributes_json(vertices, number_json);
  }
  return object;
}

}  // namespace clipcheck::detail
