// Recognises the well-known mistakes of cullers. Each is written out as a small culler that makes
// it. A clipper makes the mistake if it fails as that culler does, and passes where that one does.
#pragma once

#include "explain/hearing.hpp"

namespace clipcheck::detail {

std::optional<Mistake> known_culling_mistake(const Testimony& testimony, const Profile& profile);

}  // namespace clipcheck::detail
