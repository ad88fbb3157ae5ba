#include "run/measure.hpp"

#include <cmath>

#include "run/reach.hpp"

namespace clipcheck::detail {

std::string pixel_words(double pixels, Measure measure) {
  const std::string number = with_commas(std::ceil(pixels));
  if (measure == Measure::distance) return number + (number == "1" ? " pixel off" : " pixels off");
  return number + (number == "1" ? " pixel is wrong" : " pixels are wrong");
}

}  // namespace clipcheck::detail
