// The messages between clipcheck and the process that hosts a plugin. Both ends are this program,
// so the layout is private and values are copied as they lie in memory.
//
// A case is a CaseHeader and then each field of model/case_fields.hpp. A vector is its size and
// then its items, and an optional is a flag and then any value. An answer is an AnswerHeader, the
// starts of its parts, and its vertices. A vertex is its position and then its attributes.
#pragma once

#include <cstdint>

#include "model/case_fields.hpp"
#include "model/tile.hpp"

namespace clipcheck::detail {

using WireCount = std::uint32_t;

/// A field that this kind of volume has no use for is left out, since a camera is large.
template <FieldGroup group>
constexpr bool is_sent(const CaseField<group>& field) {
  return field.applies || group != FieldGroup::volume;
}

struct CaseHeader {
  WireCount bytes;  ///< of the fields that follow
  WireCount vertices;
  WireCount attributes;
  WireCount capacity;              ///< the most vertices that the answer may have
  std::array<WireCount, 2> image;  ///< the profile's width and height
  WireCount wants_image;           ///< 1 if the answer is an image

  [[nodiscard]] ImageSize image_size() const { return {image[0], image[1]}; }
};

struct AnswerHeader {
  std::uint64_t vertices;  ///< as the plugin returned it; none follow if `overrun` is set
  std::uint32_t starts;
  std::uint8_t overrun, skipped, hung;
};

}  // namespace clipcheck::detail
