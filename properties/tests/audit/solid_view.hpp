// A second opinion on a summary of a solid. It is written from docs/reference/culling.md and
// docs/theory/culling.md, and calls nothing in the oracle, the model or the judge.
#pragma once

#include "clipcheck/properties/profile.hpp"
#include "solid_part.hpp"

namespace clipcheck::audit {

/// The numbers of an answer. There are none if it says that nothing is visible.
using Numbers = std::optional<Vec4>;

/// A function of a point of the volume's space, taken back to the solid's own cube.
struct Quantity {
  Linear value;
  Big size = 0;        ///< of its terms
  Big unit = 0;        ///< what one rounding of each number can do to it
  Big per_length = 0;  ///< the most that it changes for a step of 1 along each axis of the world
};

struct SolidAxis {
  Quantity top, bottom;
  std::optional<Interval> range{};
};

/// The volume is gl, vulkan, d3d, view, planes or clip_box. The only allowance that it knows is an
/// unclipped far plane.
struct SolidScene {
  SolidScene(const Case& input, const Profile& profile);

  bool is_ball;
  Big u;
  double least_k, most_k;  ///< the tolerance, without and with all that the cuts and a pose add
  std::vector<Quantity> planes;
  std::optional<std::size_t> unclipped{};  ///< an index of those
  std::array<SolidAxis, 3> axes;
  std::array<double, 2> viewport;

  /// Harm is compared only where a camera says what a pixel is.
  [[nodiscard]] bool has_pixels() const { return axes[0].range.has_value(); }
};

/// The rules at one tolerance. The scene must outlive it.
class Umpire {
 public:
  enum Temper {
    strict,    ///< it has half of each allowance, and counts a doubt against the answer
    generous,  ///< it has twice each, and counts a doubt for the answer
  };

  Umpire(const SolidScene& scene, double k, Temper temper);

  /// The harm in pixels, if the answer breaks a rule. To keep what is outside does no harm.
  [[nodiscard]] std::optional<double> harm_of(Output output, const Numbers& answer) const;

  /// The area of what is surely visible, if that has a bound.
  [[nodiscard]] std::optional<Interval> sure_area() const;

 private:
  struct Measured {
    Interval area{};
    Big slack = 0, half_girth = 0;
  };

  [[nodiscard]] std::optional<Measured> measure(const SolidPart& part) const;
  [[nodiscard]] double width_of(const SolidPart& part) const;
  [[nodiscard]] bool must_be_culled() const;
  [[nodiscard]] std::optional<double> harm_past(std::size_t axis, int way, double end) const;
  [[nodiscard]] std::optional<double> harm_of_area(double given) const;

  const SolidScene& scene_;
  double k_;
  Temper temper_;
  SolidPart sure_;
  std::optional<Measured> least_, most_;
};

}  // namespace clipcheck::audit
