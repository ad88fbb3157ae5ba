#include "judge/property.hpp"

namespace clipcheck::detail {

const Property memory_limit{.name = "memory",
                            .sentence = "The clipper stays within the memory limit.",
                            .answers = Answers::any,
                            .incident = Incident::Kind::memory};

}  // namespace clipcheck::detail
