#include "judge/image/image.hpp"
#include "judge/trial.hpp"

namespace clipcheck::detail {

const Property protocol{
    .name = "protocol",
    .sentence = "Every answer has the form that the profile declares.",
    .answers = Answers::any,
    .incident = Incident::Kind::protocol,
    .test =
        [](const Trial& trial) { return !trial.in_triangles() || trial.output.size() % 3 == 0; },
    .pixel_fault = [](const Image& image) { return image.fragment_off_screen; },
    .of_bent = true};

}  // namespace clipcheck::detail
