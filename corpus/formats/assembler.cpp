#include "formats/assembler.hpp"

#include <utility>

namespace clipcheck::detail {
namespace {

bool is_list(Topology topology) {
  return topology == Topology::triangles || topology == Topology::lines ||
         topology == Topology::points;
}

std::size_t vertices_a_primitive(Topology topology) {
  if (topology == Topology::points) return 1;
  return topology == Topology::lines || topology == Topology::line_strip ? 2 : 3;
}

}  // namespace

Topology parse_topology(std::string_view name) {
  std::string word = lower_case(name);
  std::erase_if(word, [](char c) { return c == '-' || c == '_' || c == ' '; });
  if (word.ends_with('s')) word.pop_back();
  if (word == "triangle" || word == "trianglelist" || word == "list") return Topology::triangles;
  if (word == "trianglestrip" || word == "strip") return Topology::triangle_strip;
  if (word == "trianglefan" || word == "fan") return Topology::triangle_fan;
  if (word == "line" || word == "linelist") return Topology::lines;
  if (word == "linestrip") return Topology::line_strip;
  if (word == "point" || word == "pointlist") return Topology::points;
  throw InputError(
      "--topology is \"{}\", not one of triangles, triangle-strip, triangle-fan, lines, "
      "line-strip, points",
      printable(name));
}

std::optional<Json> Assembler::add(Json vertex) {
  held_.push_back(std::move(vertex));
  if (held_.size() < vertices_a_primitive(topology_)) return std::nullopt;
  Json primitive = held_;
  // Every other triangle of a strip is reversed, so that all have the same winding.
  if (topology_ == Topology::triangle_strip && made_ % 2 == 1)
    std::swap(primitive[0], primitive[1]);
  ++made_;
  held_.erase(topology_ == Topology::triangle_fan ? 1U : 0U);
  if (is_list(topology_)) held_.clear();
  return primitive;
}

void Assembler::restart() {
  if (!held_.empty() && (is_list(topology_) || made_ == 0)) {
    throw InputError(
        "the last primitive has only {} of its vertices; does the table need another --topology?",
        held_.size());
  }
  held_.clear();
  made_ = 0;
}

}  // namespace clipcheck::detail
