// The geometry in rationals. These templates are slow to compile for that type, so exact.cpp
// compiles them once for everyone.
#pragma once

#include "clipcheck/oracle/rational.hpp"
#include "geometry/chains.hpp"
#include "geometry/patch.hpp"

namespace clipcheck::detail {

extern template struct Region<Rational>;
extern template Region<Rational> part_near(const Patch&, const Point4<Rational>&, const Rational&);
extern template bool is_near(const Few<Patch>&, const Point4<Rational>&, const Rational&);
extern template std::vector<Stretch<Rational>> gaps_in(const Patch&, const Stretch<Rational>&,
                                                       const Few<Patch>&, const Rational&,
                                                       std::size_t&);

}  // namespace clipcheck::detail
