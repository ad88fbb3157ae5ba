// The judge of a renderer that shows only pixels. docs/theory/images.md gives the method.
#pragma once

#include "judge/judge.hpp"

namespace clipcheck::detail {

enum class Cover : char { never = '.', may = '?', must = '#' };

constexpr bool is_as_wanted(Cover cover, std::size_t hits) {
  return cover == Cover::may || hits == (cover == Cover::must ? 1 : 0);
}

struct PixelFault {
  enum class Grade {
    slight,  ///< too small to see, and no API bounds it
    unsure,  ///< it shows, but a lawful rasteriser could have done it
    wrong,
  };

  std::size_t x, y;       ///< in the image
  double got, low, high;  ///< hits, a depth or an attribute, and the range that is allowed
  Grade grade = Grade::wrong;
  std::size_t pixels = 0;  ///< how many show a wrong value
  std::optional<std::size_t> attribute{};
};

struct ImageOutcome {
  std::vector<Cover> cover;  ///< for the tile, by rows from the first
  std::vector<std::size_t> hits;
  const Property* broken = nullptr;
  std::optional<PixelFault> fault{};  ///< of what is broken, or else of what is noted
  std::optional<Doubt> doubt{};
  const Property* waived = nullptr;
  const Property* noted = nullptr;  ///< it has a slight fault
};

/// The case is a finite point, line or triangle in clip space.
ImageOutcome judge_image(const Case& input, const Answer& answer, const Profile& profile);

}  // namespace clipcheck::detail
