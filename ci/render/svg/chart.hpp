// Charts of a clipper's error against the size of the scene, which show its reach.
#pragma once

#include <pugixml.hpp>

#include "verdict/report.hpp"

namespace clipcheck::detail {

/// Adds an <svg> for each scalar in which a clipper drew scenes.
void add_scene_charts(pugi::xml_node parent, const ClipperReport& clipper);

}  // namespace clipcheck::detail
