#include "explain/corners.hpp"

#include <cmath>

#include "generate/mutate.hpp"
#include "geometry/float_environment.hpp"
#include "geometry/valid.hpp"
#include "model/admission.hpp"
#include "model/ordinary_input.hpp"
#include "model/screen.hpp"

namespace clipcheck::detail {
namespace {

// The ordinary range spans ten powers of ten, which is under this many powers of two.
constexpr int most_octaves = 36;

// Each push changes a case by a factor, which is a power of two so that coincidences survive.
using Push = void (*)(Case& input, double factor);

// A camera keeps its near and far planes, so in view space the primitive moves against them.
void scale_all_but_camera(Case& input, double factor) {
  const Lens lens = input.volume.lens;
  scale_case(input, factor);
  input.volume.lens = lens;
}

void move_with_window(Case& input, double factor) {
  const Space& space = space_of(input);
  const bool has_a_size =
      space.has_corners() || (space.has_window() && !has_fitted_screen(input.volume));
  if (!has_a_size) return;
  const double step = factor * screen_size(input);
  move_case(input, {step, step});
}

void scale_user_planes(Case& input, double factor) {
  for (Vec4& plane : input.volume.planes) {
    for (double& coefficient : plane) coefficient *= factor;
  }
}

// Moves the first vertex along its edge. The edge stays on its line, so it still crosses the same
// planes near its other end.
void stretch_first_edge(Case& input, double factor) {
  if (Shape(input).is_point()) return;
  Vec4& end = input.vertices[0].position;
  const Vec4& fixed = input.vertices[1].position;
  for (std::size_t k = 0; k < 4; ++k) end[k] = fixed[k] + factor * (end[k] - fixed[k]);
}

// Changes one size against the others: in clip space that of the first vertex, and otherwise that
// of a clip polygon or box. The window keeps its first corner, which may be where the fault is.
void scale_one_part(Case& input, double factor) {
  if (space_of(input).is_clip_space()) {
    for (double& x : input.vertices[0].position) x *= factor;
  }
  if (!space_of(input).has_corners()) return;
  Volume& volume = input.volume;
  const Vec4 fixed = volume.corners.front();
  for (std::size_t k = 0; k < 3; ++k) {
    for (Vec4& corner : volume.corners) corner[k] = fixed[k] + factor * (corner[k] - fixed[k]);
    if (k == 2 || !volume.clip_rectangle) continue;
    volume.clip_rectangle->center[k] =
        fixed[k] + factor * (volume.clip_rectangle->center[k] - fixed[k]);
    volume.clip_rectangle->size[k] *= factor;
  }
}

struct Way {
  Push push;
  int sign;  // 1 for large factors, and -1 for small ones
};

constexpr std::array<Way, 8> ways_out{{{scale_all_but_camera, -1},
                                       {scale_all_but_camera, 1},
                                       {move_with_window, 1},
                                       {scale_user_planes, -1},
                                       {scale_user_planes, 1},
                                       {stretch_first_edge, 1},
                                       {scale_one_part, -1},
                                       {scale_one_part, 1}}};

std::optional<Case> pushed_to_the_edge(const Case& input, const Way& way, const Profile& profile) {
  for (int octaves = most_octaves; octaves > 0; --octaves) {
    Case next = input;
    way.push(next, std::ldexp(1, way.sign * octaves));
    if (next == input) break;
    // Admission rounds the case, which may take it out of the ordinary range again.
    if (is_ordinary(next, profile) && admit_moved(next, profile) == Admission::admitted &&
        is_ordinary(next, profile) && (!Shape(next).is_rings() || is_valid(next)))
      return next;
  }
  return std::nullopt;
}

}  // namespace

Case toward_a_corner(const Case& input, const Profile& profile, Random& random) {
  const DefaultFloatEnvironment environment;
  Case result = input;
  // Many ways do not apply to a given kind of case, so allow as many tries as there are ways.
  for (std::size_t tries = 0, pushes = 0; tries < ways_out.size() && pushes < 2; ++tries) {
    if (std::optional<Case> next = pushed_to_the_edge(result, random.pick(ways_out), profile)) {
      result = std::move(*next);
      ++pushes;
    }
  }
  return result;
}

}  // namespace clipcheck::detail
