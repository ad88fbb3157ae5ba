#include "formats/gltf_cameras.hpp"

#include <numbers>
#include <set>

#include "formats/json.hpp"

namespace clipcheck::detail {
namespace {

// In both versions of the binary form, the length of the JSON is at byte 12, and it starts at 20.
std::string_view json_of_gltf(std::string_view bytes) {
  if (!bytes.starts_with("glTF") || bytes.size() < 20) return bytes;
  std::size_t size = 0;
  for (std::size_t i = 15; i >= 12; --i) size = size << 8 | static_cast<unsigned char>(bytes[i]);
  return bytes.substr(20, size);
}

// Version 2 refers to things by index, and version 1 by name.
const Json& gltf_item(const Json& list, const Json& id) {
  return id.is_string() ? list.at(id.get<std::string>()) : list.at(id.get<std::size_t>());
}

Matrix transform_of_node(const Json& node) {
  Matrix m = identity_matrix;
  if (node.contains("matrix")) {
    for (std::size_t i = 0; i < 16; ++i) m[i % 4][i / 4] = node["matrix"].at(i).get<double>();
    return m;
  }
  const auto [x, y, z, w] = node.value("rotation", std::array{0.0, 0.0, 0.0, 1.0});
  const double two = 2 / (x * x + y * y + z * z + w * w);
  m[0] = {1 - two * (y * y + z * z), two * (x * y - z * w), two * (x * z + y * w), 0};
  m[1] = {two * (x * y + z * w), 1 - two * (x * x + z * z), two * (y * z - x * w), 0};
  m[2] = {two * (x * z - y * w), two * (y * z + x * w), 1 - two * (x * x + y * y), 0};
  const auto shift = node.value("translation", std::array{0.0, 0.0, 0.0});
  const auto scale = node.value("scale", std::array{1.0, 1.0, 1.0});
  return product_of(
      {translation(shift[0], shift[1], shift[2]), m, scaling(scale[0], scale[1], scale[2])});
}

// A number that is missing is left at 0, which makes an impossible camera.
SceneCamera lens_of_gltf(const Json& given) {
  SceneCamera camera;
  camera.orthographic = given.value("type", "") == "orthographic";
  const Json& lens = given.at(camera.orthographic ? "orthographic" : "perspective");
  camera.near_plane = lens.value("znear", 0.0);
  camera.far_plane = lens.value("zfar", HUGE_VAL);
  camera.fov_y_degrees = lens.value("yfov", 0.0) * 180 / std::numbers::pi;
  camera.half_height = lens.value("ymag", 0.0);
  if (camera.orthographic) camera.aspect = lens.value("xmag", 0.0) / camera.half_height;
  if (lens.value("aspectRatio", 0.0) != 0) camera.aspect = lens["aspectRatio"].get<double>();
  return camera;
}

}  // namespace

std::vector<SceneCamera> parse_gltf_cameras(std::string_view bytes) try {
  // parse_json would not do, because it folds the case of keys and limits their number.
  const Json file = Json::parse(json_of_gltf(bytes));
  if (!file.contains("cameras") || !file.contains("scenes") || file["scenes"].empty()) return {};
  const Json& scenes = file["scenes"];
  const Json& scene = file.contains("scene") ? gltf_item(scenes, file["scene"]) : scenes.front();

  std::vector<std::pair<const Json*, Matrix>> waiting;  // a node's id, and its parent's transform
  const auto add_nodes = [&](const Json& parent, const char* key, const Matrix& transform) {
    if (!parent.contains(key)) return;
    for (auto id = parent[key].rbegin(); id != parent[key].rend(); ++id)
      waiting.emplace_back(&*id, transform);
  };
  add_nodes(scene, "nodes", identity_matrix);
  std::set<const Json*> seen;  // a broken file may have a loop
  std::vector<SceneCamera> cameras;
  while (!waiting.empty()) {
    const auto [id, above] = waiting.back();
    waiting.pop_back();
    const Json& node = gltf_item(file.at("nodes"), *id);
    if (!seen.insert(&node).second) continue;
    const Matrix transform = product_of({above, transform_of_node(node)});
    add_nodes(node, "children", transform);
    if (!node.contains("camera")) continue;
    const Json& given = gltf_item(file["cameras"], node["camera"]);
    SceneCamera& camera = cameras.emplace_back(lens_of_gltf(given));
    camera.name = "node " + excerpt(node.value("name", *id));
    camera.to_world = transform;
  }
  return cameras;
} catch (const Json::exception& error) {
  throw InputError("{}", cause_in(error));
}

}  // namespace clipcheck::detail
