// Reads a model with Assimp, in a child process: a broken file can make that crash or hang.
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cmath>
#include <cstring>
#include <filesystem>
#include <map>
#include <span>

#include "clipcheck/corpus/detail/scene.hpp"
#include "clipcheck/corpus/detail/text_reader.hpp"

#ifdef CLIPCHECK_ASSIMP
#include <assimp/postprocess.h>
#include <assimp/scene.h>

#include <assimp/Importer.hpp>
#endif

namespace clipcheck::detail {
namespace {

// A glTF file may be small and name large ones.
rlim_t seconds_for(const std::string& path) {
  std::error_code missing;
  const std::uintmax_t bytes = std::filesystem::file_size(path, missing);
  return (lower_case(path).ends_with(".gltf") ? 60 : 2) + (missing ? 0 : bytes / 500000);
}

struct Face {
  std::uint32_t size;
  std::array<std::array<float, 3>, 3> corners;
};

// Assimp passes over an OBJ line that has a byte-order mark or a number such as .5, and every later
// index is then off by one.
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

// Writes the faces, or returns the cause and writes nothing.
std::string write_faces([[maybe_unused]] const std::string& path,
                        [[maybe_unused]] const std::string& obj, [[maybe_unused]] std::FILE* out) {
#ifdef CLIPCHECK_ASSIMP
  Assimp::Importer importer;
  constexpr unsigned steps =
      aiProcess_ValidateDataStructure | aiProcess_Triangulate | aiProcess_PreTransformVertices;
  const aiScene* scene = obj.empty()
                             ? importer.ReadFile(path, steps)
                             : importer.ReadFileFromMemory(obj.data(), obj.size(), steps, "obj");
  if (scene == nullptr) return importer.GetErrorString() + std::string(" ");
  for (const aiMesh* mesh : std::span(scene->mMeshes, scene->mNumMeshes)) {
    for (const aiFace& given : std::span(mesh->mFaces, mesh->mNumFaces)) {
      Face face{std::min(given.mNumIndices, 3U), {}};
      for (std::size_t i = 0; i < face.size; ++i) {
        const aiVector3D& p = mesh->mVertices[given.mIndices[i]];
        face.corners[i] = {p.x, p.y, p.z};
      }
      if (std::fwrite(&face, sizeof face, 1, out) != 1) _exit(2);
    }
  }
  return {};
#else
  return "this clipcheck was built without Assimp (libassimp-dev)";
#endif
}

[[noreturn]] void serve_model(const std::string& path, const std::string& obj, int descriptor) {
  const rlimit time{seconds_for(path), seconds_for(path)};
  const rlimit no_core{0, 0};
  setrlimit(RLIMIT_CPU, &time);
  setrlimit(RLIMIT_CORE, &no_core);
  std::FILE* out = fdopen(descriptor, "w");
  const std::string cause = write_faces(path, obj, out);
  const bool written = std::fputs(cause.c_str(), out) >= 0 && std::fflush(out) == 0;
  _exit(!written ? 2 : cause.empty() ? 0 : 1);
}

std::string read_in_child(const std::string& path) {
  const std::string obj = lower_case(path).ends_with(".obj") ? tidied_obj(path) : "";
  std::array<int, 2> ends{};
  const pid_t child = pipe(ends.data()) == 0 ? fork() : -1;
  if (child < 0) throw InputError("cannot start a process: {}", std::strerror(errno));
  close(ends[child == 0 ? 0 : 1]);
  if (child == 0) serve_model(path, obj, ends[1]);
  std::string bytes;
  std::string chunk(1 << 16, '\0');
  for (ssize_t got = 0; (got = read(ends[0], chunk.data(), chunk.size())) > 0;)
    bytes.append(chunk, 0, static_cast<std::size_t>(got));
  close(ends[0]);
  int status = 0;
  waitpid(child, &status, 0);
  if (status == 0) return bytes;
  const bool explained = WIFEXITED(status) && WEXITSTATUS(status) == 1 && !bytes.empty();
  throw InputError("{}: cannot read the model: {}", path,
                   explained ? printable(bytes, 300) : "Assimp crashed on it, or ran out of time");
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

}  // namespace clipcheck::detail
