#include "specimens.hpp"

namespace clipcheck::planted {

std::vector<Specimen> specimens() {
  std::vector<Specimen> all;
  for (const auto group : {line_faults, polygon_faults, runtime_faults, sound_clippers}) {
    for (Specimen& specimen : group()) all.push_back(std::move(specimen));
  }
  return all;
}

}  // namespace clipcheck::planted
