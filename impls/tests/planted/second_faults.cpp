// Regressions: each spoils the answer of a clipper that may have a fault of its own.
#include <algorithm>
#include <cmath>

#include "specimens.hpp"

namespace clipcheck::planted {

Specimen SecondFault::added_to(Specimen specimen) const {
  specimen.name += '+' + name;
  specimen.clip = [clip = specimen.clip, spoil = spoil](const Input& input) {
    return spoil(input, clip(input));
  };
  return specimen;
}

std::vector<SecondFault> second_faults() {
  using Answer = Ring<double>;
  const auto drops_nine = [](const Input& /*input*/, Answer answer) {
    if (answer.size() == 9) answer.clear();
    return answer;
  };
  const auto drops_behind = [](const Input& input, Answer answer) {
    if (std::ranges::any_of(input.vertices, [](const auto& v) { return v.position[3] < 0; }))
      answer.clear();
    return answer;
  };
  const auto turns_hexagons = [](const Input& /*input*/, Answer answer) {
    if (answer.size() == 6) std::ranges::reverse(answer);
    return answer;
  };
  // No real camera gives so small a w, so this fault is harmless.
  const auto drops_tiny = [](const Input& input, Answer answer) {
    const auto is_tiny = [](const auto& v) { return std::abs(v.position[3]) < 1e-6; };
    if (std::ranges::all_of(input.vertices, is_tiny)) answer.clear();
    return answer;
  };
  return {{"drops-nine", drops_nine},
          {"drops-behind", drops_behind},
          {"turns-hexagons", turns_hexagons},
          {"drops-tiny", drops_tiny}};
}

}  // namespace clipcheck::planted
