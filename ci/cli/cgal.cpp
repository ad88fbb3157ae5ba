#include "cli/cgal.hpp"

#ifdef CLIPCHECK_CGAL
#include "second_opinion.hpp"
#endif

namespace clipcheck::detail {

ObjectionFunction cgal_if_built() {
#ifdef CLIPCHECK_CGAL
  return cgal_objection;
#else
  return nullptr;
#endif
}

}  // namespace clipcheck::detail
