#include "specimens.hpp"

namespace clipcheck::planted {

std::vector<Specimen> specimens() {
  std::vector<Specimen> all;
  for (const auto group :
       {line_faults, polygon_faults, runtime_faults, role_faults, volume_faults, window_faults,
        strict_faults, subtle_faults, raster_specimens, sound_clippers, sound_line_clippers,
        kinds_in_space, kinds_in_a_window}) {
    for (Specimen& specimen : group()) all.push_back(std::move(specimen));
  }
  return all;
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
