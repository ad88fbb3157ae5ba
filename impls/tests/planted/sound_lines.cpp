// Correct line clippers, written in the different ways that people write them.
#include "sound.hpp"

namespace clipcheck::planted {
namespace sound {
namespace {

// Moves one end at a time, so errors pile up from plane to plane.
template <class T>
auto line_by_planes(Style style) {
  return [=](Ring<T> ends, const Input& input) -> Ring<T> {
    for (const std::size_t plane : style.order) {
      const bool first_out = input.space.boundary(plane, ends.front().position) < 0;
      const bool last_out = input.space.boundary(plane, ends.back().position) < 0;
      if (first_out && last_out) return {};
      if (first_out || last_out)
        ends[first_out ? 0 : 1] = meet(style, ends[0], ends[1], input.space, plane);
    }
    return ends;
  };
}

// Liang and Barsky's p t <= q, with p taken from the line's direction.
template <class T>
Ring<T> line_by_direction(Ring<T> ends, const Input& input) {
  const Point<T> a = ends.front();
  const Point<T> b = ends.back();
  const auto direction = blend(b, a, std::minus()).position;
  T t_in = 0;
  T t_out = 1;
  for (const std::size_t plane : outcode_order) {
    const T p = -input.space.boundary(plane, direction);
    const T q = input.space.boundary(plane, a.position);
    const bool b_is_outside = input.space.boundary(plane, b.position) < 0;
    if (q < 0 && (b_is_outside || p >= 0)) return {};
    if (q < 0) t_in = std::max(t_in, q / p);
    // Rounding in p must not move an end that is inside.
    if (b_is_outside && p > 0) t_out = std::min(t_out, q / p);
  }
  if (t_in > t_out) return {};
  if (t_in > 0) ends.front() = lerp(a, b, t_in);
  if (t_out < 1) ends.back() = lerp(a, b, t_out);
  return ends;
}

// Blinn's method: outcodes say which planes to try, and which ends to replace.
template <class T>
Ring<T> line_by_outcodes(Ring<T> ends, const Input& input) {
  const Point<T> a = ends.front();
  const Point<T> b = ends.back();
  const unsigned code_a = outcode(input.space, a.position);
  const unsigned code_b = outcode(input.space, b.position);
  if ((code_a & code_b) != 0) return {};
  T t_in = 0;
  T t_out = 1;
  for (const std::size_t plane : outcode_order) {
    if (((code_a | code_b) >> plane & 1) == 0) continue;
    const T d_a = input.space.boundary(plane, a.position);
    const T t = d_a / (d_a - input.space.boundary(plane, b.position));
    if (d_a < 0) {
      t_in = std::max(t_in, t);
    } else {
      t_out = std::min(t_out, t);
    }
    if (t_in > t_out) return {};
  }
  if (code_a != 0) ends.front() = lerp(a, b, t_in);
  if (code_b != 0) ends.back() = lerp(a, b, t_out);
  return ends;
}

}  // namespace
}  // namespace sound

std::vector<Specimen> sound_line_clippers() {
  using namespace sound;
  const std::string lines = std::string(every_convention) + R"("primitives": ["point", "line"])";
  const auto f32 = [&](const char* name, auto clip) {
    return Specimen{name, "", lines + "}", computing_in<float>(clip)};
  };
  const auto f64 = [&](const char* name, auto clip) {
    return Specimen{name, "", lines + R"(, "scalar": "f64"})", computing_in<double>(clip)};
  };
  return {
      f32("line-snapping", line_by_planes<float>({Formula::snapped})),
      f32("line-cross-multiplied", line_by_planes<float>({Formula::cross_multiplied, backwards})),
      f32("line-liang-barsky", line_by_direction<float>),
      f32("line-blinn", line_by_outcodes<float>),
      f64("double-line-liang-barsky", line_by_direction<double>),
      f64("double-line-blinn", line_by_outcodes<double>),
  };
}

}  // namespace clipcheck::planted
