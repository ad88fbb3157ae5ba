// Families of hard cases.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "clipcheck/properties/profile.hpp"

namespace clipcheck::detail {

class Draw;

struct Family {
  std::string_view name;
  std::string_view sentence;
  std::vector<Vec4> (*draw)(Draw& draw);
};

std::span<const Family> families();

/// Case `index` of a run belongs to this family.
const Family& family_of(std::uint64_t index);

/// An admitted case that depends on nothing but the arguments, on any machine and compiler.
Case generate(const Family& family, const Profile& profile, std::uint64_t seed,
              std::uint64_t index);

}  // namespace clipcheck::detail
