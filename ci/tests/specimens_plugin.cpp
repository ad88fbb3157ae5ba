// The clippers of impls/planted as a plugin. --plugin-option names one, and may go on with a JSON
// object of profile keys that replace its own.
#include <algorithm>
#include <cstring>
#include <iostream>
#include <nlohmann/json.hpp>
#include <span>

#include "clipcheck/plugin.h"
#include "specimens.hpp"

namespace {

using namespace clipcheck;

// The plugin interface has no context argument, and each process hosts one clipper.
planted::Specimen& chosen() {
  static planted::Specimen specimen;
  return specimen;
}

impls::Depth depth_of(std::string_view convention) {
  if (convention == "gl") return impls::Depth::minus_one_to_one;
  return convention == "phigs" ? impls::Depth::minus_one_to_zero : impls::Depth::zero_to_one;
}

}  // namespace

const char* clipcheck_profile(const char* option) {
  const std::string_view text = option;
  const std::string_view name = text.substr(0, text.find('{'));
  const std::vector<planted::Specimen> all = planted::specimens();
  const auto found = std::ranges::find(all, name, &planted::Specimen::name);
  if (found == all.end()) {
    std::cerr << "--plugin-option is one of:";
    for (const planted::Specimen& specimen : all) std::cerr << ' ' << specimen.name;
    return nullptr;
  }
  nlohmann::json profile{{"protocol", 1},      {"name", name},       {"scalar", "f32"},
                         {"convention", "gl"}, {"attributes", true}, {"primitives", {"triangle"}}};
  profile.merge_patch(nlohmann::json::parse(found->keys));
  if (name != text) profile.merge_patch(nlohmann::json::parse(text.substr(name.size())));
  chosen() = *found;
  chosen().keys = profile.dump();
  return chosen().keys.c_str();
}

size_t clipcheck_clip(const clipcheck_case* in, clipcheck_vertex* out, size_t /*capacity*/) {
  planted::Input input{{}, in->attribute_count, {depth_of(in->convention)}};
  for (const clipcheck_vertex& vertex : std::span(in->vertices, in->count)) {
    planted::Point<double>& point = input.vertices.emplace_back();
    std::ranges::copy(vertex.position, point.position.begin());
    std::copy_n(vertex.attributes, planted::attribute_slots, point.attributes.begin());
  }
  const planted::Ring<double> ring = chosen().clip(input);
  // One fault is to write past the capacity, so it is not checked.
  for (std::size_t i = 0; i < ring.size(); ++i) {
    std::ranges::copy(ring[i].position, out[i].position);
    std::ranges::copy(ring[i].attributes, out[i].attributes);
  }
  return ring.size();
}
