// Projects a case and its answers into a flat picture, whose coordinates run from -1 to 1.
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
  std::optional<PlaneName> name;  ///< none where the edge of the picture closes the outline
  Projected from, to;
};

/// The viewport with a margin. If the answers would be mere specks there, it zooms in on them.
Viewpoint screen_view(const Drawing& drawing);

/// All of the input, with no perspective.
Viewpoint side_view(const Drawing& drawing, Axes axes);

/// Some points with a margin, and no perspective. The radius is 0 if they are all in one place.
Viewpoint view_round(const Path& points, Axes axes);

/// Projects a shape and clips it to the picture plus a margin. Vertices that are not finite are
/// dropped. With `behind`, it returns the part with w < 0, at the place where dividing by w puts
/// it.
std::vector<Projected> in_picture(const Path& shape, const Viewpoint& view, bool behind = false);

/// The outline of the volume, made of those planes that this view sees edge on.
std::vector<Border> borders(const Drawing& drawing, const Viewpoint& view);

}  // namespace clipcheck::detail
