#include "cli/scene_reader.hpp"

#include <cmath>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <map>
#include <span>
#include <sstream>

#include "clippers/parts.hpp"
#include "formats/text_reader.hpp"
#include "hosts/models/face.hpp"
#include "system/process.hpp"

namespace clipcheck::detail {
namespace {

// The time limit grows with the file. A .gltf file gets more, because it may be small and refer to
// large files.
std::chrono::seconds time_to_read(const std::string& path) {
  std::error_code missing;
  const std::uintmax_t bytes = std::filesystem::file_size(path, missing);
  return std::chrono::seconds((lower_case(path).ends_with(".gltf") ? 60 : 5) +
                              (missing ? 0 : bytes / 250000));
}

// Assimp skips an OBJ line that has a byte-order mark or a number such as .5, and every later index
// is then off by one. So it is given a copy without those.
std::string tidied_obj(const std::string& path) {
  std::string text;
  TextReader reader(path);
  for (std::string line; reader.next(line); text += '\n') {
    for (const char c : trimmed(line)) {
      if (c == '.' && !text.empty() &&
          std::string_view(" \t+-").find(text.back()) != std::string_view::npos)
        text += '0';
      text += c;
    }
  }
  return text;
}

std::string read_in_child(const std::string& path) {
  const std::string reader =
      own_helper("clipcheck-models", "`corpus import`", "Assimp (libassimp-dev)");
  const std::string obj = lower_case(path).ends_with(".obj") ? tidied_obj(path) : "";
  Process process({reader, path, std::to_string(obj.size())}, 1 << 14);
  process.send(obj);
  const Ending ending = process.run_to_end(time_to_read(path));
  const bool exited = ending.cause == Ending::Cause::exited;
  if (exited && ending.code == 0) return std::string(process.output());
  const std::string log = exited ? process.take_log() : "";
  throw InputError("{}: cannot read the model: {}", path,
                   log.empty() ? "Assimp crashed on it, or ran out of time" : printable(log, 300));
}

}  // namespace

Scene load_scene(const std::string& path) {
  choice_of(std::filesystem::path(path).extension().string(),
            {".obj", ".gltf", ".glb", ".ply", ".stl"}, path + ": the extension");
  const std::string bytes = read_in_child(path);
  Scene scene;
  std::map<Vec4, std::uint32_t> numbers;
  for (std::size_t at = 0; at + sizeof(Face) <= bytes.size(); at += sizeof(Face)) {
    Face face{};
    std::memcpy(&face, bytes.data() + at, sizeof face);
    std::vector<std::uint32_t> corners;
    for (const auto& [x, y, z] : std::span(face.corners).first(face.size)) {
      if (!std::isfinite(double{x} + y + z))
        throw InputError("{}: face {} has a coordinate that is not finite", path, at / sizeof face);
      const auto [place, is_new] = numbers.try_emplace({x, y, z, 1}, numbers.size());
      if (is_new) scene.points.push_back(place->first);
      corners.push_back(place->second);
    }
    if (!corners.empty()) scene.primitives.push_back(std::move(corners));
  }
  if (scene.primitives.empty())
    throw InputError("{}: the model has no faces, lines or points", path);
  return scene;
}

std::vector<SceneCamera> load_cameras(const std::string& path) {
  const std::string folded = lower_case(path);
  if (!folded.ends_with(".gltf") && !folded.ends_with(".glb")) return {};
  std::ostringstream bytes;
  bytes << std::ifstream(std::filesystem::path(path), std::ios::binary).rdbuf();
  return parse_gltf_cameras(bytes.str());
}

}  // namespace clipcheck::detail
