// The picture of a box or a sphere.
#pragma once

#include <pugixml.hpp>

#include "render/svg/drawing.hpp"

namespace clipcheck::detail {

/// `broken` is the property that the answer is known to break, if any.
void add_solid_picture(pugi::xml_node parent, const Example& example, const Property* broken,
                       PlaneNaming naming);

}  // namespace clipcheck::detail
