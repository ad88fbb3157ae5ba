#include "clippers/protocol.hpp"

#include <algorithm>
#include <boost/beast/core/detail/base64.hpp>
#include <cmath>
#include <cstring>

#include "formats/case_reader.hpp"
#include "formats/geometry_answer.hpp"
#include "formats/json.hpp"
#include "formats/keys.hpp"
#include "formats/profile_json.hpp"
#include "formats/solid_json.hpp"
#include "model/rules.hpp"
#include "model/tile.hpp"

namespace clipcheck::detail {
namespace {

// Missing attributes are not an error of protocol. They make a wrong answer, which the judge
// reports.
void add_attributes_from(const Json& list, const Case& input, Vertex& vertex) {
  for (std::size_t k = 0;
       list.is_array() && k < std::min(list.size(), input.vertices[0].attributes.size()); ++k) {
    vertex.attributes.push_back(parse_result(list[k], input.scalar));
  }
}

// Adds a fragment once for each time that its pixel was hit. The judge asks only whether a count is
// 1, even or odd, so a large count becomes 2 or 3.
void add_hits(Answer& answer, const Vertex& fragment, double hits) {
  if (!(hits >= 0) || hits != std::floor(hits)) throw InputError("{} is not a count of hits", hits);
  const double kept = hits > 3 ? 2 + std::fmod(hits, 2) : hits;
  answer.vertices.insert(answer.vertices.end(), kept <= 3 ? static_cast<std::size_t>(kept) : 2,
                         fragment);
}

std::string from_base64(std::string_view text) {
  namespace base64 = boost::beast::detail::base64;
  std::string bytes(base64::decoded_size(text.size() + 3), '\0');
  const auto [written, read] = base64::decode(bytes.data(), text.data(), text.size());
  if (text.find_first_not_of('=', read) != std::string_view::npos)
    throw InputError("\"fragments\" is not base64");
  bytes.resize(written);
  return bytes;
}

Answer parse_fragments(const Json& object, const Case& input, const Profile& profile) {
  const Json given = object.value("stride", Json());
  if (!object["fragments"].is_string() || !given.is_number_unsigned() || given < 4 ||
      given > 4 + max_clipper_attributes)
    throw InputError(R"("fragments" is a string, and needs a "stride" from 4 to {})",
                     4 + max_clipper_attributes);
  const auto stride = given.get<std::size_t>();
  const std::string bytes = from_base64(object["fragments"].get_ref<const std::string&>());
  const std::size_t count = bytes.size() / (stride * sizeof(float));
  if (count * stride * sizeof(float) != bytes.size() || count > capacity_for(input, profile))
    throw InputError("\"fragments\" has {} bytes, which is not {} floats for each drawn pixel",
                     bytes.size(), stride);
  const std::size_t attributes = std::min(stride - 4, input.vertices[0].attributes.size());
  Answer answer;
  if (!is_tiled(profile.image)) answer.vertices.reserve(count);
  std::array<float, 4 + max_clipper_attributes> record{};
  for (std::size_t i = 0; i < count; ++i) {
    std::memcpy(record.data(), &bytes[i * stride * sizeof(float)], stride * sizeof(float));
    if (is_beside_tile(record[0], record[1], input.raster, profile.image)) continue;
    Vertex fragment{{record[0], record[1], record[3], 1}};
    fragment.attributes.assign(&record[4], &record[4] + attributes);
    add_hits(answer, fragment, record[2]);
  }
  return answer;
}

Answer parse_image(const Json& object, const Case& input, const Profile& profile) {
  if (object.contains("fragments")) return parse_fragments(object, input, profile);
  const std::array tile = tile_of(input.raster, profile.image);
  const auto width = static_cast<std::size_t>(tile[2]);
  const std::size_t pixels = width * static_cast<std::size_t>(tile[3]);
  const auto layer = [&](const char* key) -> const Json* {
    const auto found = object.find(key);
    if (found == object.end()) return nullptr;
    if (!found->is_array() || found->size() != pixels)
      throw InputError("\"{}\" is not a list of {} pixels{}", key, pixels,
                       is_tiled(profile.image) ? ", which are those of the case's \"tile\"" : "");
    return &*found;
  };
  const Json* coverage = layer("coverage");
  const Json* depth = layer("depth");
  const Json* attributes = layer("attributes");
  if (coverage == nullptr) throw InputError("it has no list \"coverage\"");
  Answer answer;
  for (std::size_t i = 0; i < pixels; ++i) {
    const double hits =
        (*coverage)[i].is_boolean() ? ((*coverage)[i] == true ? 1 : 0) : number_of((*coverage)[i]);
    if (hits == 0) continue;
    const std::size_t row = i / width;
    Vertex fragment{{tile[0] + static_cast<double>(i % width), tile[1] + static_cast<double>(row),
                     depth != nullptr ? parse_result((*depth)[i], input.scalar) : 0,
                     depth != nullptr ? 1.0 : 0.0}};
    if (attributes != nullptr) add_attributes_from((*attributes)[i], input, fragment);
    add_hits(answer, fragment, hits);
  }
  return answer;
}

// Joins a list of parts into one list, and notes where each part after the first starts.
Json joined(const Json& parts, std::vector<std::size_t>& starts) {
  Json items = Json::array();
  for (const Json& part : parts) {
    if (!part.is_array()) throw InputError("the part {} is not a list", excerpt(part));
    if (!items.empty() && !part.empty()) starts.push_back(items.size());
    items.insert(items.end(), part.begin(), part.end());
  }
  return items;
}

Answer overrun_by(std::size_t vertices) {
  return {{},
          Incident{Incident::Kind::overrun, fmt::format("it answered with {} vertices", vertices)}};
}

Answer parse_parts(const Json& object, const Case& input, const Profile& profile) {
  std::vector<std::size_t> starts, unused;
  Json whole{{"vertices", joined(object["parts"], starts)}};
  // Attributes may come by part too.
  const Json lists = object.value("attributes", Json());
  const auto is_part = [](const Json& x) { return x.is_array() && !x.empty() && x[0].is_array(); };
  whole["attributes"] = std::ranges::any_of(lists, is_part) ? joined(lists, unused) : lists;
  Answer answer = parse_answer(whole, input, profile);
  if (!answer.incident) answer.starts = std::move(starts);
  return answer;
}

}  // namespace

std::size_t capacity_for(const Case& input, const Profile& profile) {
  if (profile.output != Output::image)
    return 1024 +
           32 * std::max<std::size_t>(input.vertices.size() + input.volume.corners.size(), 8);
  // This holds a whole image of 1920 by 1080, in case a rasteriser ignores the tile.
  constexpr std::size_t most_fragments = 1 << 21;
  return 1024 + std::min(8 * profile.image[0] * profile.image[1], most_fragments);
}

void check_answer_keys(const Json& object, const Case& input, const Profile& profile,
                       std::string_view place, const Warnings& warnings) {
  const KeyNames read =
      is_summary(profile.output) ? KeyNames{"id", "skip", name_of(profile.output)}
      : profile.output == Output::image
          ? KeyNames{"id", "skip", "attributes", "coverage", "depth", "fragments", "stride"}
          : KeyNames{"id", "skip", "attributes", "vertices", "parts"};
  for (const auto& item : object.items()) {
    const std::string& key = item.key();
    // An answer may repeat its case.
    const bool is_quiet = is_case_key(key) || is_users_own(key);
    if (is_quiet || std::ranges::count(read, key) > 0) continue;
    const std::string meant(likely_key(key, read));
    const bool is_optional = meant == "skip" || meant == "depth" ||
                             (meant == "attributes" && !input.vertices[0].attributes.empty());
    if (is_optional && !object.contains(meant))
      throw InputError("an answer has no key \"{}\"{}", printable(key), did_you_mean(key, read));
    warnings.once("answer " + key, fmt::format("{}: the key \"{}\" of an answer is not read{}",
                                               place, printable(key), did_you_mean(key, read)));
  }
}

Answer parse_answer(const Json& object, const Case& input, const Profile& profile) {
  if (const auto skip = object.find("skip"); skip != object.end() && *skip == true)
    return {.skipped = true};
  if (profile.output == Output::image) return parse_image(object, input, profile);
  if (is_summary(profile.output)) return {parse_summary(object, profile.output, input.scalar)};
  if (object.contains("parts") && object["parts"].is_array())
    return parse_parts(object, input, profile);
  const auto vertices = object.find("vertices");
  if (vertices == object.end() && has_geometry(object)) {
    Answer answer = parse_geometry_answer(object, input);
    const std::size_t size = answer.vertices.size();
    return size > capacity_for(input, profile) ? overrun_by(size) : answer;
  }
  if (vertices == object.end() || !vertices->is_array())
    throw InputError("it has no list \"vertices\" or \"parts\"");
  if (vertices->size() > capacity_for(input, profile)) return overrun_by(vertices->size());
  Answer answer{parse_positions(*vertices, input.scalar, input.volume.convention)};
  const auto lists = object.find("attributes");
  if (lists == object.end() || !lists->is_array()) return answer;
  for (std::size_t i = 0; i < std::min(lists->size(), answer.vertices.size()); ++i)
    add_attributes_from((*lists)[i], input, answer.vertices[i]);
  return answer;
}

}  // namespace clipcheck::detail
