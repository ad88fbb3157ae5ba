#include "run/measure.hpp"

#include <cmath>

#include "run/reach.hpp"

namespace clipcheck::detail {

std::string pixel_words(double pixels, Measure measure) {
  const std::string number = with_commas(std::ceil(pixels));
  if (measure == Measure::distance) return number + (number == "1" ? " pixel off" : " pixels off");
  return number + (number == "1" ? " pixel is wrong" : " pixels are wrong");
}

std::string percent_words(double share) {
  const long tenths = std::lround(1000 * share);
  return std::to_string(tenths / 10) + '.' + std::to_string(tenths % 10) + '%';
}

std::string waste_words(const Waste& waste, Output output) {
  std::string words;
  if (const WasteSum& kept = waste.kept; kept.cases > 0)
    words = "it keeps " + percent_words(kept.own_share()) + " of " +
            with_commas(static_cast<double>(kept.cases)) +
            " invisible cases (six-plane test: " + percent_words(kept.usual_share()) + ')';
  if (const WasteSum& excess = waste.excess; excess.cases > 0)
    words +=
        (words.empty() ? "" : "\n") + percent_words(excess.own_share()) + " of its " +
        (output == Output::bounds ? "bounds' area" : "depth range") +
        " is not needed, on average (projected corners: " + percent_words(excess.usual_share()) +
        ')';
  return words;
}

}  // namespace clipcheck::detail
