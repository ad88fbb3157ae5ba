// What the size of an error in pixels means, and the words for sizes.
#pragma once

#include <string>

#include "clipcheck/properties/profile.hpp"
#include "judge/summary/waste.hpp"

namespace clipcheck::detail {

enum class Measure {
  distance,  ///< for vertices: how far the picture is from the exact one
  count,     ///< for an image: how many of its pixels are wrong
};

inline Measure measure_of(const Profile& profile) {
  return profile.output == Output::image ? Measure::count : Measure::distance;
}

constexpr std::string_view name_of(Measure measure) {
  return measure == Measure::count ? "count" : "distance";
}

/// "37 pixels off", or "37 pixels are wrong". The size is rounded up.
std::string pixel_words(double pixels, Measure measure);

/// Such as "12.5%".
std::string percent_words(double share);

/// One line for each share that was measured, with that of the usual method beside it.
std::string waste_words(const Waste& waste, Output output);

}  // namespace clipcheck::detail
