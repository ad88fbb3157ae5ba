// What the tests of the readers compare.
#pragma once

#include "formats/record.hpp"

namespace clipcheck::detail {

/// The id, the case and its exact answer, as the text of an object.
inline std::string answered_case_text(const Record& record) {
  return object_text([&](JsonWriter& out) { write_answered_case(out, record, answer_of(record)); });
}

}  // namespace clipcheck::detail
