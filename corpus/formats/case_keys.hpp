// The keys that a case may have in a file, for code that deals in names rather than in values.
#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "model/case_fields.hpp"

namespace clipcheck::detail {

struct CaseKey {
  enum class Value {
    name,      ///< one of a few words
    flag,      ///< true or false
    number,    ///< one number of the case's scalar type
    numbers,   ///< a list or an object of such numbers
    list,      ///< a list of anything else
    geometry,  ///< WKT or GeoJSON
  };

  const char* name;
  FieldGroup group;
  Value value;
};

/// One key for each field of model/case_fields.hpp, and then the other keys that give a shape.
const std::vector<CaseKey>& case_keys();

/// The keys that clipcheck adds to a case when it writes one. A reader passes over them in silence.
constexpr std::array<std::string_view, 24> added_keys{"index",
                                                      "exact",
                                                      "rounded",
                                                      "exact_attributes",
                                                      "rounded_attributes",
                                                      "exact_parts",
                                                      "exact_area",
                                                      "mirrored",
                                                      "outcome",
                                                      "tolerance",
                                                      "core",
                                                      "breaks",
                                                      "corpus",
                                                      "fragments",
                                                      "stride",
                                                      "rounded_world",
                                                      "rounded_pixels",
                                                      "visible",
                                                      "exact_bounds",
                                                      "rounded_bounds",
                                                      "exact_depth_range",
                                                      "rounded_depth_range",
                                                      "core_bounds",
                                                      "core_depth_range"};

}  // namespace clipcheck::detail
