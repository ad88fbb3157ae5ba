// clipcheck-models FILE BYTES writes a model's faces. If BYTES is not 0, the model is that much OBJ
// text on standard input.
#include <assimp/postprocess.h>
#include <assimp/scene.h>

#include <assimp/Importer.hpp>
#include <iostream>
#include <span>

#include "face.hpp"
#include "system/program.hpp"

int main(int argc, char** argv) {
  const std::vector<std::string> words = clipcheck::detail::begin_program(argc, argv);
  if (words.size() != 3) return 2;
  std::string obj(std::stoull(words[2]), '\0');
  std::cin.read(obj.data(), static_cast<std::streamsize>(obj.size()));
  Assimp::Importer importer;
  constexpr unsigned steps =
      aiProcess_ValidateDataStructure | aiProcess_Triangulate | aiProcess_PreTransformVertices;
  const aiScene* scene = obj.empty()
                             ? importer.ReadFile(words[1], steps)
                             : importer.ReadFileFromMemory(obj.data(), obj.size(), steps, "obj");
  if (scene == nullptr) {
    std::cerr << importer.GetErrorString();
    return 1;
  }
  for (const aiMesh* mesh : std::span(scene->mMeshes, scene->mNumMeshes)) {
    for (const aiFace& given : std::span(mesh->mFaces, mesh->mNumFaces)) {
      clipcheck::detail::Face face{std::min(given.mNumIndices, 3U), {}};
      for (std::size_t i = 0; i < face.size; ++i) {
        const aiVector3D& p = mesh->mVertices[given.mIndices[i]];
        face.corners[i] = {p.x, p.y, p.z};
      }
      std::cout.write(reinterpret_cast<const char*>(&face), sizeof face);
    }
  }
  return std::cout.flush() ? 0 : 2;
}
