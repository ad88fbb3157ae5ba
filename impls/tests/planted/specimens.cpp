#include "specimens.hpp"

namespace clipcheck::planted {

std::vector<Specimen> joined(std::initializer_list<std::vector<Specimen> (*)()> groups) {
  std::vector<Specimen> all;
  for (const auto group : groups) {
    for (Specimen& specimen : group()) all.push_back(std::move(specimen));
  }
  return all;
}

std::vector<Specimen> specimens() {
  return joined({line_faults, polygon_faults, runtime_faults, role_faults, volume_faults,
                 window_faults, strict_faults, subtle_faults, raster_specimens, sound_clippers,
                 sound_line_clippers, kinds_in_space, kinds_in_a_window});
}

std::vector<Specimen> every_specimen() {
  return joined({specimens, rare_faults, harmless_specimens, buried_faults, compound_faults,
                 input_faults, slips, in_convex_windows, with_transforms});
}

std::string window_keys(const std::string& scalar, const std::vector<std::string>& primitives,
                        const std::string& more) {
  std::string list;
  for (const std::string& primitive : primitives)
    list += (list.empty() ? "\"" : ", \"") + primitive + '"';
  return R"({"convention": "window", "attributes": false, "scalar": ")" + scalar +
         R"(", "primitives": [)" + list + ']' + more + '}';
}

std::string profile_of(const Specimen& specimen) {
  std::string text = R"({"protocol": 1, "name": ")" + specimen.name + '"';
  for (const auto& [key, usual] : {std::pair{R"("scalar")", R"("f32")"},
                                   {R"("attributes")", "true"},
                                   {R"("primitives")", R"(["triangle"])"}}) {
    if (specimen.keys.find(key) == std::string::npos)
      text += std::string(", ") + key + ": " + usual;
  }
  return text + (specimen.keys == "{}" ? "}" : ", " + specimen.keys.substr(1));
}

}  // namespace clipcheck::planted
