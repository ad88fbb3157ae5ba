// Holds one answer against the exact one. docs/theory/method.md gives the method, and derives the
// bound.
#pragma once

#include "clipcheck/oracle/detail/outline.hpp"
#include "judge/property.hpp"
#include "judge/summary/waste.hpp"

namespace clipcheck::detail {

/// Why an answer that breaks no property still does not count as a pass.
enum class Doubt {
  precision,  ///< the picture is wrong, and rounding could have made it so
  apex,       ///< it is rebuilt from window coordinates, and (0, 0, 0, 0) has none
  waived,     ///< it breaks a property that is allowed, and leaves nothing else to check
  skipped,    ///< the clipper says that it does not take the case
  batch,      ///< it was wrong among other cases, and is right alone
};

/// How far off a picture is: in pixels, up to the size of the screen.
struct PictureError {
  double coverage = 0;  ///< the width of the widest part that is missing, extra or turned round
  /// The distance to where the exact picture has the depth that was drawn.
  double depth = 0;
  double attributes = 0;
  double lost = 0, extra = 0, turned = 0;  ///< the parts of the coverage

  [[nodiscard]] double pixels() const { return std::max({coverage, depth, attributes}); }

  void add(const PictureError& other) {
    using E = PictureError;
    for (const auto part :
         {&E::coverage, &E::depth, &E::attributes, &E::lost, &E::extra, &E::turned})
      this->*part = std::max(this->*part, other.*part);
  }
};

struct Outcome {
  const Property* broken = nullptr;  ///< the first property that fails
  std::optional<Doubt> doubt{};
  Outline outline{};
  double units = 0;  ///< the error in units of u M, or the known one if that is more
  std::optional<PictureError> picture{};  ///< none for an image
  const Property* waived = nullptr;       ///< the first that fails, and is allowed to
  /// One that is missed by too little to see, where no API sets a bound.
  const Property* noted = nullptr;
  Waste waste{};  ///< of a summary, for ordinary input
};

/// Judges one answer to an admitted case. An error of up to `known_units` is not measured, which
/// saves time when only a run's worst error is wanted.
Outcome judge(const Case& input, const Answer& answer, const Profile& profile,
              double known_units = 0);

/// The same without the fast path. The tests compare the two.
Outcome judge_in_full(const Case& input, const Answer& answer, const Profile& profile);

/// Finds only the outcome's `broken`, which is quicker.
const Property* first_broken(const Case& input, const Answer& answer, const Profile& profile);

/// The answer as the judge reads it, if the profile leaves its z, scale or direction free.
/// Otherwise the judge reads it as it is, and this returns nothing.
std::optional<Answer> as_judged(const Case& input, const Answer& answer, const Profile& profile);

/// The property that an answer to a case with a NaN or an infinity breaks, if any.
const Property* judge_non_finite(const Case& input, const Answer& answer);

/// Whether it would be a fault to reject this line.
bool must_be_kept(const Case& line, const Profile& profile);

/// Whether two answers to a line are as close as two correct ones must be.
bool agree(const Case& input, const Answer& a, const Answer& b, const Profile& profile);

struct ErrorSize {
  double distance;  ///< the least tolerance that would let the answer pass, in coordinates
  double units;     ///< the same in units of u M
  double allowed;   ///< in units of u M
};

/// How badly an answer breaks a property. There is no size if the property has no tolerance, or if
/// the error is within `known_units`.
std::optional<ErrorSize> error_size(const Case& input, const Answer& answer, const Profile& profile,
                                    const Property& broken, double known_units = 0);

}  // namespace clipcheck::detail
