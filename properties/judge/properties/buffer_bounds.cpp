#include "judge/property.hpp"

namespace clipcheck::detail {

const Property buffer_bounds{.name = "buffer-bounds",
                             .sentence = "The clipper stays inside its output buffer.",
                             .answers = Answers::any,
                             .incident = Incident::Kind::overrun};

}  // namespace clipcheck::detail
