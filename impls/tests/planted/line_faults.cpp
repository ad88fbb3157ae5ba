// Liang-Barsky with one thing wrong. The first three are errors found in printed lecture notes.
#include <algorithm>
#include <cmath>

#include "specimens.hpp"

namespace clipcheck::planted {
namespace {

enum class Fault {
  unset_temporary,
  outcode_takes_plane_for_outside,
  empty_test_backwards,
  no_empty_test,
  second_end_from_moved_first,
  interval_starts_unbounded,
  ends_swapped,
  zero_length_rejected,
  parallel_divides_by_zero,
  recomputes_inside_end,
};

struct Candidate {
  float t_in = 0;
  float t_out = 1;
  bool rejected = false;
};

Candidate candidate_of(Fault fault, const Point<float>& a, const Point<float>& b,
                       const impls::ClipSpace& space) {
  Candidate c;
  if (fault == Fault::interval_starts_unbounded) c.t_out = 2;
  for (std::size_t plane = 0; plane < 6; ++plane) {
    const float d_a = space.boundary(plane, a.position);
    const float d_b = space.boundary(plane, b.position);
    const float t = d_a / (d_a - d_b);
    c.rejected |=
        fault == Fault::outcode_takes_plane_for_outside ? d_a <= 0 && d_b <= 0 : d_a < 0 && d_b < 0;
    if (fault == Fault::parallel_divides_by_zero && d_a == 0 && d_b == 0) c.t_in = t;
    if (d_a < 0) c.t_in = std::max(c.t_in, t);
    if (d_b < d_a) c.t_out = std::min(c.t_out, t);
  }
  if (fault == Fault::empty_test_backwards) {
    c.rejected |= c.t_in < c.t_out;
  } else if (fault != Fault::no_empty_test) {
    c.rejected |= c.t_in > c.t_out;
  }
  return c;
}

Ring<float> liang_barsky(Fault fault, const Ring<float>& ends, const impls::ClipSpace& space) {
  const Point<float>& a = ends[0];
  const Point<float>& b = ends[1];
  const Candidate c = candidate_of(fault, a, b, space);
  if (c.rejected || (fault == Fault::zero_length_rejected && a.position == b.position)) return {};
  Ring<float> out = ends;
  if (c.t_in != 0) {
    out[0] = lerp(a, b, c.t_in);
  } else if (fault == Fault::unset_temporary && c.t_out != 1) {
    out[0] = {};
  }
  if (c.t_out != 1 || fault == Fault::recomputes_inside_end) {
    out[1] = lerp(fault == Fault::second_end_from_moved_first ? out[0] : a, b, c.t_out);
  }
  if (fault == Fault::ends_swapped && c.t_in != 0) std::swap(out[0], out[1]);
  return out;
}

}  // namespace

std::vector<Specimen> line_faults() {
  const auto plant = [](const char* name, const char* breaks, Fault fault) {
    return Specimen{name, breaks, R"({"primitives": ["line"]})",
                    computing_in<float>([fault](const Ring<float>& ends, const Input& input) {
                      return liang_barsky(fault, ends, input.space);
                    })};
  };
  return {
      plant("unset-temporary", "plane-preservation", Fault::unset_temporary),
      plant("outcode-takes-wall-for-outside", "nothing-lost",
            Fault::outcode_takes_plane_for_outside),
      plant("empty-test-backwards", "nothing-lost", Fault::empty_test_backwards),
      plant("no-empty-test", "containment", Fault::no_empty_test),
      plant("second-end-from-moved-first", "containment", Fault::second_end_from_moved_first),
      plant("interval-starts-unbounded", "nothing-extra", Fault::interval_starts_unbounded),
      plant("ends-swapped", "winding", Fault::ends_swapped),
      plant("zero-length-rejected", "nothing-lost", Fault::zero_length_rejected),
      plant("parallel-divides-by-zero", "finite-output", Fault::parallel_divides_by_zero),
      plant("recomputes-inside-end", "inside-unchanged", Fault::recomputes_inside_end),
  };
}

}  // namespace clipcheck::planted
