// Where a case and its answers fall in a flat picture, which runs from -1 to 1.
#pragma once

#include "clipcheck/oracle/rational.hpp"
#include "render/svg/drawing.hpp"

namespace clipcheck::detail {

using Axes = std::array<std::size_t, 2>;  ///< the coordinates that run right and up

/// What a view divides its two coordinates by.
enum class Divisor { none, w, minus_z };

struct Viewpoint {
  Axes axes{0, 1};
  Divisor divisor = Divisor::none;
  std::array<Rational, 2> centre{};
  Rational radius = 1;
};

struct Projected {
  double x = 0, y = 0;
  double w = 1;  ///< what it was divided by
  Attributes<double> values{};
};

/// A plane that is seen edge on. The volume is on its left.
struct Border {
  std::optional<PlaneRole> role;  ///< none where the edge of the picture closes the outline
  Projected from, to;
};

/// The viewport with a margin, or less of it if the answers are specks there.
Viewpoint screen_view(const Drawing& drawing);

/// All of the input, with no perspective.
Viewpoint side_view(const Drawing& drawing, Axes axes);

/// What is left of a shape in the picture and a margin round it, less vertices that are not finite.
/// With `behind`, that of its part with w < 0, where a division puts it.
std::vector<Projected> in_picture(const Path& shape, const Viewpoint& view, bool behind = false);

/// The outline of the volume, by those planes that depend on nothing but the view's coordinates.
/// Where the picture's edge closes it, the name is empty.
std::vector<Border> borders(const Case& input, const Viewpoint& view);

}  // namespace clipcheck::detail
