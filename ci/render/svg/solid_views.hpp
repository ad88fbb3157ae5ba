// The three views of a solid and its volume: from above, from the side, and on the screen.
#pragma once

#include "model/visible_part.hpp"
#include "render/svg/views.hpp"

namespace clipcheck::detail {

/// Its forms act on points of world space. Its paths have their two numbers at `places`.
struct SolidView {
  std::string title;
  std::array<ScreenAxis, 2> axes;  ///< right and up
  Axes places{0, 1};
  Drawing drawing{};  ///< the planes of the volume's outline, and the names of the axes

  [[nodiscard]] Vertex place_of(const WidePoint& p) const;
};

/// The views from above and from the side are in the camera's own space, where the frustum looks
/// like one. A volume that has no camera is seen along its own axes.
class SolidScene {
 public:
  SolidScene(const Case& solid, PlaneNaming naming);

  SolidView above, side, screen;
  std::vector<Form> volume;
  ScreenAxes screen_axes;  ///< as an answer has them, and so never flipped

  /// The outline of the part of the solid that is inside some planes, as far as a frame shows it.
  /// Without a frame, it is only the points that are farthest along each axis.
  [[nodiscard]] Path outline(const SolidView& view, std::vector<Form> planes,
                             const std::optional<Viewpoint>& frame = {}) const;

  /// The twelve edges of a box. A sphere has none.
  [[nodiscard]] std::vector<Path> edges(const SolidView& view) const;

 private:
  Case in_world_;  // the solid without its matrix
};

}  // namespace clipcheck::detail
