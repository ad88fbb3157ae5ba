#include "geometry/exact.hpp"

namespace clipcheck::detail {

template struct Region<Rational>;
template Region<Rational> part_near(const Patch&, const Point4<Rational>&, const Rational&);
template bool is_near(const Few<Patch>&, const Point4<Rational>&, const Rational&);
template std::vector<Stretch<Rational>> gaps_in(const Patch&, const Stretch<Rational>&,
                                                const Few<Patch>&, const Rational&, std::size_t&);

}  // namespace clipcheck::detail
