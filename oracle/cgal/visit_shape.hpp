// The shape that CGAL::intersection finds is a boost::variant in CGAL 5 and a std::variant in
// CGAL 6.
#pragma once

#include <variant>

namespace clipcheck::detail {

template <class Visitor, class... Shapes>
auto visit_shape(const Visitor& visitor, const std::variant<Shapes...>& shape) {
  return std::visit(visitor, shape);
}

/// The call finds Boost's function through the type of `shape`, so CGAL 6 needs no header for it.
template <class Visitor, class BoostVariant>
auto visit_shape(const Visitor& visitor, const BoostVariant& shape) {
  return apply_visitor(visitor, shape);
}

}  // namespace clipcheck::detail
