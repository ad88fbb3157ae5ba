#include "judge/property.hpp"

namespace clipcheck::detail {

const Property termination{.name = "termination",
                           .sentence = "The clipper answers every case within the time limit.",
                           .answers = Answers::any,
                           .incident = Incident::Kind::hang};

}  // namespace clipcheck::detail
