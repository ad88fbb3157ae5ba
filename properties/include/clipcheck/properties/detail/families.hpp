// Families of hard cases.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "clipcheck/properties/profile.hpp"

namespace clipcheck::detail {

/// It goes up whenever a release makes other cases from the same seed.
constexpr int generator_version = 1;

class Draw;
using Points = boost::container::small_vector<Vec4, 3>;

struct Family {
  std::string_view name;
  std::string_view sentence;
  Points (*draw)(Draw& draw);
  Level level = Level::standard;  ///< the least level that promises anything for its cases
};

std::span<const Family> families();

/// The families that a run draws from, in turn. Throws std::invalid_argument for an unknown name.
std::vector<const Family*> families_for(const Demands& demands);

/// An admitted case that depends on nothing but the arguments, on any machine and compiler.
Case generate(const Family& family, const Profile& profile, std::uint64_t seed,
              std::uint64_t index);

}  // namespace clipcheck::detail
