// Clippers that fail to answer, or whose answer depends on what came before.
#include <algorithm>
#include <bit>
#include <cstdio>
#include <list>

#include "textbook.hpp"

namespace clipcheck::planted {
namespace {

// The textbook loop, which trusts a cut to clear its outcode bit.
R cohen_sutherland(R ends, const Input& input) {
  for (volatile bool running = true; running;) {
    const unsigned code_a = outcode(input.space, ends[0].position);
    const unsigned code_b = outcode(input.space, ends[1].position);
    if ((code_a | code_b) == 0) return ends;
    if ((code_a & code_b) != 0) break;
    const auto plane = static_cast<std::size_t>(std::countr_zero(code_a != 0 ? code_a : code_b));
    const float d_a = input.space.boundary(plane, ends[0].position);
    const float d_b = input.space.boundary(plane, ends[1].position);
    ends[code_a != 0 ? 0 : 1] = intersection(ends[0], ends[1], d_a, d_b);
  }
  return {};
}

R crashes_on_nine(R ring, const Input& input) {
  ring = textbook_clip(ring, input);
  if (ring.size() > 8 && std::fputs("out of vertex slots\n", stderr) >= 0) std::abort();
  return ring;
}

R floods_when_cut(R ring, const Input& input) {
  ring = textbook_clip(ring, input);
  if (ring.size() == 6) ring.resize(1290, ring.back());
  return ring;
}

R grows_behind_the_eye(const R& ring, const Input& input) {
  std::list<std::vector<char>> hoard;
  // The loop ends at 4 GiB, so that a broken memory limit cannot bring the machine down.
  while (ring[0].position[3] < 0 && hoard.size() < 4096) hoard.emplace_back(1 << 20, 'x');
  return textbook_clip(ring, input);
}

}  // namespace

std::vector<Specimen> runtime_faults() {
  const auto starts_elsewhere = [calls = 0L](R ring, const Input& input) mutable {
    ring = textbook_clip(ring, input);
    if (ring.size() > 3)
      std::rotate(ring.begin(), ring.begin() + ++calls % std::ssize(ring), ring.end());
    return ring;
  };
  return {
      {"never-ends", "termination", R"({"primitives": ["line"]})",
       computing_in<float>(cohen_sutherland), false},
      {"crashes-on-nine", "no-crash", "{}", computing_in<float>(crashes_on_nine), false},
      {"overruns", "buffer-bounds", "{}", computing_in<float>(floods_when_cut), false},
      {"eats-memory", "memory", "{}", computing_in<float>(grows_behind_the_eye), false},
      {"keeps-state", "determinism", "{}", computing_in<float>(starts_elsewhere), false},
  };
}

}  // namespace clipcheck::planted
