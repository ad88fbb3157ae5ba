// The keys of a profile that each set one member to a plain value. The JSON reader, the JSON writer
// and validation all walk this table, so a new key of this sort is a member of Profile and a row.
#pragma once

#include <string>
#include <variant>
#include <vector>

#include "clipcheck/properties/profile.hpp"

namespace clipcheck::detail {

struct ProfileKey {
  using PlaneNames = std::vector<std::string> Profile::*;
  using Flag = bool Profile::*;
  using Mode = Use Profile::*;

  struct Number {
    double Profile::*member;
    double least, most;  ///< what a JSON profile may give
    /// A value below this has no meaning. C++ is held only to this bound, because released programs
    /// may use a value that makes sense outside the range for JSON, such as a slack of 2 pixels.
    double least_meaningful;
  };

  enum class Scope {
    clipper,
    primitive,  ///< `by_primitive` may give it another value for one primitive
  };

  const char* name;
  std::variant<PlaneNames, Flag, Mode, Number> value;
  Scope scope = Scope::clipper;
};

/// In the order that a profile is written.
const std::vector<ProfileKey>& tabled_profile_keys();

/// The names that `unclipped` and `rejects_by` take.
std::vector<std::string_view> frustum_plane_names();

constexpr int most_subpixel_bits = 16;

/// The most `fraction_bits` with which the number 1 fits each of the profile's scalars.
int most_fraction_bits(const Profile& profile);

}  // namespace clipcheck::detail
