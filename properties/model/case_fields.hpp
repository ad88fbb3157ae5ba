// The one description of a case's fields. The JSON writer, the JSON and CSV readers, the warnings
// about unknown keys and the pipe to a plugin all walk it, and choose what to do by a field's type.
//
// To add a key to the volume, add a member to BasicVolume, copy it in map_numbers, and give it a
// line in for_each_field (a flag gets a row in volume_modes.hpp instead). It may be a number, an
// array of numbers, or a vector of such arrays. With any other type, the compiler names each form
// that needs code for it. Plugins and the binary protocol have public layouts, so a clipper sees a
// new number there only once plugin.h or clippers/arrays.cpp gives it a place.
#pragma once

#include "clipcheck/oracle/case.hpp"
#include "model/volume_modes.hpp"

namespace clipcheck::detail {

enum class FieldGroup {
  kind,    ///< says what kind of case it is, so it is read before the others
  volume,  ///< refines the volume; a reader needs no code of its own for such a field
  shape,   ///< the primitive's vertices and what they carry
  raster,  ///< says how an image is drawn, and has no bearing on the exact answer
};

template <FieldGroup group>
struct CaseField {
  const char* key;
  /// Whether this case has a use for the field. If not, the key is left out of its JSON.
  bool applies = true;
  /// For a list, the most items that a file may give. The default is the limit on vertices.
  std::size_t most_items = 10000;
};

/// Stands for `vertices` and `starts` together, and for a matrix or a rectangle that they follow
/// from. They take several keys in JSON, and each form has code of its own for them.
struct VertexData {};

/// Stands in the same way for the volume's `corners` and `clip_rectangle`.
struct CornerData {};

/// The keys of a camera that give its sides, in the order of the members of Lens.
inline constexpr std::array<const char*, 2> slope_keys{"x_slope", "y_slope"};
inline constexpr std::array<const char*, 4> side_keys{"left", "right", "bottom", "top"};
inline constexpr std::array<const char*, 6> pinhole_keys{"fx", "fy", "cx", "cy", "width", "height"};

/// The most sides that a clip polygon may have, and the most planes that a file may give.
constexpr std::size_t max_sides = 1000;

/// Calls visit(field, value) for each field, in the order of a case file. `input` may be const, and
/// of any number type. A visitor may change a value, and the later fields then see the change.
template <class AnyCase, class Visit>
void for_each_field(AnyCase& input, Visit visit) {
  using KindField = CaseField<FieldGroup::kind>;
  using VolumeField = CaseField<FieldGroup::volume>;
  using ShapeField = CaseField<FieldGroup::shape>;
  using RasterField = CaseField<FieldGroup::raster>;
  auto& volume = input.volume;
  auto& raster = input.raster;

  visit(KindField{"primitive"}, input.primitive);
  visit(KindField{"scalar"}, input.scalar);
  visit(KindField{"convention", !space_of(volume).has_window()}, volume.convention);
  visit(KindField{"window", space_of(volume).has_window()}, volume.window);

  visit(VolumeField{"z_min", space_of(volume).has_z_min()}, volume.z_min);
  visit(VolumeField{"camera", space_of(volume).has_lens()}, volume.lens);
  CornerData corners;
  visit(VolumeField{"clip_polygon", space_of(volume).has_polygon()}, corners);
  visit(VolumeField{"clip_box", space_of(volume).has_box()}, corners);
  visit(VolumeField{.key = "planes", .most_items = max_sides}, volume.planes);
  for (const auto& mode : basic_volume_modes<decltype(volume.z_min)>)
    visit(VolumeField{mode.key, mode.applies_to(volume.convention)}, volume.*mode.member);

  VertexData vertices;
  visit(ShapeField{"vertices"}, vertices);
  visit(ShapeField{"roles"}, input.roles);
  visit(ShapeField{"provoking", !input.roles.empty()}, input.provoking);

  visit(RasterField{"viewport", raster.viewport != Raster{}.viewport}, raster.viewport);
  visit(RasterField{"tile", raster.tile != Raster{}.tile}, raster.tile);
  visit(RasterField{"size", raster.size > 1}, raster.size);
}

}  // namespace clipcheck::detail
