// A clipper may cut anywhere within its slack or guard band. If a ring almost lies in the plane
// that the clipper chooses, the answer has long bridges along that plane. The judge must not blame
// them.
#include <iostream>

#include "damaged.hpp"
#include "judge/judge.hpp"

int main() {
  using namespace clipcheck;
  int status = 0;
  for (const double shear : {1.0 / 16, 1.0 / 32, 0.0, -1.0 / 32}) {
    // A long ring that is within 1e-6 of x + w = 0, and after the shear, of the plane below.
    Case ring = audit::damaged_answer(8, 186058, 2).input;
    for (Vertex& v : ring.vertices)
      v.position[0] = static_cast<float>(v.position[0] + shear * v.position[3]);
    Case cut = ring;
    cut.volume.planes.push_back({1, 0, 0, 1 - shear});
    Profile profile;
    profile.concave = true;
    profile.guard_band = shear < 0 ? 1.5 : 1;
    profile.relative_slack = shear < 0 ? 0 : -1.0 / 16;
    const audit::Answer answer{audit::right_pieces(cut, profile, true).at(0)};
    if (const auto* broken = detail::judge(ring, answer, profile).broken) {
      std::cout << "false alarm at shear " << shear << ": " << broken->name << '\n';
      status = 1;
    }
  }
  return status;
}
