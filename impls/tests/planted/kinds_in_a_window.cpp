// Sound clippers of polylines and of polygons with holes, each with a faulty twin. They compute in
// long double, which holds any i64 exactly.
#include <algorithm>
#include <cmath>

#include "textbook.hpp"

namespace clipcheck::planted {
namespace {

using Place = Point<long double>;
using Path = Ring<long double>;

Path inside_window(Path ring, const Input& input) {
  const bool segment = ring.size() == 2;
  for (std::size_t side = 0; side < 4; ++side) {
    const auto distance = [&](const Place& p) { return window_distance(input, side, p); };
    const auto snapped = [&](const Place& a, const Place& b, long double d_a, long double d_b) {
      Place p = intersection(a, b, d_a, d_b);
      p.position[side % 2] = input.window[side];
      return p;
    };
    ring = cut_by(ring, distance, snapped);
    if (segment && !ring.empty()) ring.resize(2);
  }
  return ring;
}

// It answers in an unusual but valid form: the last ring comes first, and each ring is reversed and
// repeats its first vertex.
Clip ring_by_ring(bool keeps_cut_holes) {
  return computing_in<long double>([=](const Path& all, const Input& input) {
    Path answer;
    for (std::size_t i = input.starts.size() - 1; i-- > 0;) {
      const Path ring(all.data() + input.starts[i], all.data() + input.starts[i + 1]);
      const Path kept = inside_window(ring, input);
      if (kept.empty() || (i > 0 && kept != ring && !keeps_cut_holes)) continue;
      input.begin_part(answer.size());
      answer.push_back(kept.front());
      answer.insert(answer.end(), kept.rbegin(), kept.rend());
    }
    return answer;
  });
}

enum class RunFault { none, joins, loses_the_last };

Clip run_by_run(RunFault fault) {
  return computing_in<long double>([=](const Path& chain, const Input& input) {
    std::vector<Path> runs;
    for (std::size_t i = 1; i < chain.size(); ++i) {
      const Path ends = inside_window({chain[i - 1], chain[i]}, input);
      if (ends.empty()) continue;
      if (runs.empty() || runs.back().back() != ends.front()) runs.push_back({ends.front()});
      runs.back().push_back(ends.back());
    }
    if (fault == RunFault::loses_the_last && runs.size() > 1) runs.pop_back();
    Path answer;
    for (const Path& run : runs) {
      if (fault != RunFault::joins) input.begin_part(answer.size());
      answer.insert(answer.end(), run.begin(), run.end());
    }
    return answer;
  });
}

}  // namespace

std::vector<Specimen> kinds_in_a_window() {
  const std::string rings =
      R"({"convention": "window", "scalar": ["f32", "i64"], "primitives": ["rings"], )"
      R"("simple": true, "direction": "cw"})";
  const std::string chains = R"({"convention": "window", "scalar": ["f64", "i32"], )"
                             R"("primitives": ["polyline"], "unbounded": true})";
  return {
      {"ring-by-ring", "", rings, ring_by_ring(true)},
      {"fills-cut-holes", "nothing-extra", rings, ring_by_ring(false)},
      {"run-by-run", "", chains, run_by_run(RunFault::none)},
      {"joins-runs", "nothing-extra", chains, run_by_run(RunFault::joins)},
      {"loses-the-last-run", "nothing-lost", chains, run_by_run(RunFault::loses_the_last)},
  };
}

}  // namespace clipcheck::planted
