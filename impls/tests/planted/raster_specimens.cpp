// Rasterisers that the specifications allow, and rasterisers with one thing wrong.
#include "raster.hpp"

namespace clipcheck::planted {
namespace {

using raster::Design;
using raster::Flaw;
using raster::Lines;
using raster::Role;
using raster::Triangles;

Specimen drawing(const char* name, const char* breaks, const Design& design,
                 const std::string& keys = "") {
  constexpr std::array role_names{"smooth", "noperspective", "flat", "clip_distance",
                                  "cull_distance"};
  std::string roles;
  for (const Role role : design.roles) {
    roles += roles.empty() ? "\"" : ", \"";
    roles += std::string(role_names.at(static_cast<std::size_t>(role))) + '"';
  }
  return {name, breaks,
          R"({"output": "image", "image": [)" + std::to_string(design.image[0]) + ", " +
              std::to_string(design.image[1]) + R"(], "subpixel_bits": )" +
              std::to_string(design.subpixel_bits) + R"(, "attributes": )" +
              (roles.empty() ? "false" : '[' + roles + ']') + (keys.empty() ? "" : ", ") + keys +
              '}',
          raster::rasteriser(design), design.flaw != Flaw::whole_ties_to_both};
}

// A rasteriser that the specifications allow. It takes every primitive and every state.
Specimen conforming(const char* name, Design design) {
  design.roles = {Role::smooth, Role::noperspective, Role::flat, Role::clip_distance,
                  Role::cull_distance};
  std::string keys = R"("primitives": ["point", "line", "triangle"], )"
                     R"("convention": ["gl", "vulkan"], "provoking": "either", )"
                     R"("depth_clamp": "sometimes", "viewports": true, )"
                     R"("point_size": 64, "line_width": 64)";
  if (design.lines == Lines::rectangle || design.lines == Lines::quadrilateral)
    keys += R"(, "strict_lines": true)";
  if (design.guard_band > 1)
    keys += R"(, "by_primitive": {"point": {"unclipped": ["left", "right", "bottom", "top"]}})";
  return drawing(name, "", design, keys);
}

// Each profile has only the features that its fault needs, so that a run soon meets the fault.
std::vector<Specimen> triangle_mistakes() {
  const auto with = [](const char* name, const char* breaks, Flaw flaw,
                       const std::string& keys = "", const std::vector<Role>& roles = {}) {
    return drawing(name, breaks, {.roles = roles, .flaw = flaw}, keys);
  };
  const std::vector two{Role::smooth, Role::smooth};
  return {
      with("rasteriser", "", Flaw::none, "", two),
      with("ties-to-both", "no-double-hits", Flaw::ties_to_both),
      with("ties-to-neither", "no-holes", Flaw::ties_to_neither),
      with("neighbours-overlap", "no-cracks", Flaw::whole_ties_to_both),
      with("centre-at-corner", "no-stray-pixels", Flaw::centre_at_corner),
      with("draws-past-near-wall", "no-stray-pixels", Flaw::no_depth_planes),
      with("affine-texturing", "pixel-attributes", Flaw::affine, "", two),
      with("depth-undivided", "pixel-depth", Flaw::depth_from_clip_z),
      with("ring-as-strip", "no-holes", Flaw::strip),
      with("drops-at-eye-plane", "no-holes", Flaw::drops_at_eye_plane),
      drawing("level-ties-to-both", "no-cracks",
              {.subpixel_bits = 8, .flaw = Flaw::level_ties_to_both},
              R"("primitives": ["point", "triangle"])"),
      drawing("edge-functions-of-32-bits", "no-holes",
              {.flaw = Flaw::narrow_edge_functions, .image = {4096, 4096}}),
      drawing(
          "snaps-behind-the-eye", "pixel-depth",
          {.triangles = Triangles::unclipped_values, .roles = two, .flaw = Flaw::snaps_behind_eye},
          R"("viewports": "upright")"),
      with("zero-w-as-one", "no-stray-pixels", Flaw::zero_w_as_one),
      with("flat-from-new-vertex", "pixel-attributes", Flaw::flat_after_clipping, "", {Role::flat}),
      with("noperspective-cut-in-clip-space", "pixel-attributes", Flaw::noperspective_as_smooth, "",
           {Role::noperspective}),
      with("draws-past-clip-distance", "no-stray-pixels", Flaw::clip_distance_ignored, "",
           {Role::clip_distance}),
      with("gap-at-clip-distance", "plane-complement", Flaw::distance_biased, "",
           {Role::clip_distance}),
      with("draws-what-is-culled", "no-stray-pixels", Flaw::cull_distance_ignored, "",
           {Role::cull_distance}),
      with("cull-distance-clips", "no-holes", Flaw::cull_distance_clips, "", {Role::cull_distance}),
      with("depth-clamp-ignored", "no-holes", Flaw::depth_clamp_ignored,
           R"("depth_clamp": "sometimes")"),
      with("depth-left-unclamped", "pixel-depth", Flaw::depth_unclamped,
           R"("depth_clamp": "sometimes")"),
      with("always-gl-depth", "pixel-depth", Flaw::always_gl_depth,
           R"("convention": ["gl", "vulkan"])"),
      with("viewport-offset-ignored", "no-stray-pixels", Flaw::offset_ignored,
           R"("viewports": "upright")"),
      with("viewport-flip-ignored", "no-stray-pixels", Flaw::flip_ignored, R"("viewports": true)"),
      drawing("guard-band-unscissored", "no-stray-pixels", {.guard_band = 4, .scissors = false},
              R"("viewports": "upright")"),
  };
}

std::vector<Specimen> point_and_line_mistakes() {
  const std::string points = R"("primitives": ["point"], "point_size": 8)";
  const std::string lines = R"("primitives": ["line"])";
  const std::string wide = lines + R"(, "line_width": 8)";
  return {
      drawing("keeps-point-outside", "no-stray-pixels", {.guard_band = 4},
              points + R"(, "convention": "vulkan")"),
      drawing("drops-point-at-side", "no-holes", {.flaw = Flaw::drops_point_at_side}, points),
      drawing("point-size-ignored", "no-holes", {.flaw = Flaw::size_ignored}, points),
      drawing("line-width-ignored", "no-holes", {.flaw = Flaw::size_ignored}, wide),
      drawing("line-with-a-gap", "no-holes", {.flaw = Flaw::dashed}, lines),
      drawing("line-too-wide", "no-stray-pixels", {.flaw = Flaw::too_wide}, wide),
      drawing("line-dropped-at-near-wall", "no-holes", {.flaw = Flaw::drops_at_near_plane}, lines),
      drawing("line-past-near-wall", "no-stray-pixels", {.flaw = Flaw::no_depth_planes}, lines),
      drawing("line-drawn-twice", "no-double-hits",
              {.lines = Lines::parallelogram, .flaw = Flaw::ties_to_both}, wide),
      drawing("strict-line-as-parallelogram", "no-stray-pixels", {.lines = Lines::parallelogram},
              wide + R"(, "strict_lines": true)"),
      drawing("line-flat-from-first", "pixel-attributes",
              {.roles = {Role::flat}, .flaw = Flaw::always_first_vertex},
              lines + R"(, "provoking": "either")"),
      drawing("affine-lines", "pixel-attributes", {.roles = {Role::smooth}, .flaw = Flaw::affine},
              lines),
      drawing("line-depth-undivided", "pixel-depth", {.flaw = Flaw::depth_from_clip_z}, lines),
  };
}

std::vector<Specimen> conforming_rasterisers() {
  return {
      conforming("snapped-fan", {.subpixel_bits = 8}),
      conforming("full-hd", {.subpixel_bits = 8, .image = {1920, 1080}}),
      conforming("guard-band-planes", {.triangles = Triangles::float_planes,
                                       .lines = Lines::quadrilateral,
                                       .subpixel_bits = 8,
                                       .guard_band = 1024,
                                       .distances_by_pixel = true}),
      conforming("unclipped-values", {.triangles = Triangles::unclipped_values,
                                      .lines = Lines::parallelogram,
                                      .scissors = false,
                                      .distances_by_pixel = true}),
      conforming("homogeneous", {.triangles = Triangles::homogeneous,
                                 .lines = Lines::bresenham,
                                 .subpixel_bits = 8,
                                 .guard_band = 16}),
      conforming("split-at-each-plane", {.triangles = Triangles::split_each_time,
                                         .lines = Lines::rectangle,
                                         .truncates = true,
                                         .scissors = false}),
  };
}

}  // namespace

std::vector<Specimen> raster_specimens() {
  return joined({conforming_rasterisers, triangle_mistakes, point_and_line_mistakes});
}

}  // namespace clipcheck::planted
