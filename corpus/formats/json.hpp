// The functions of formats/json_fwd.hpp, together with the definition of the type Json.
#pragma once

#include <nlohmann/json.hpp>  // IWYU pragma: export

#include "formats/json_fwd.hpp"  // IWYU pragma: export
