#include "judge/property.hpp"

namespace clipcheck::detail {

const Property no_crash{.name = "no-crash",
                        .sentence = "The clipper does not crash or exit.",
                        .answers = Answers::any,
                        .incident = Incident::Kind::crash};

}  // namespace clipcheck::detail
