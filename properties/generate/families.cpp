#include "generate/families.hpp"

#include <algorithm>
#include <stdexcept>

#include "generate/draw.hpp"
#include "generate/solids/stage.hpp"
#include "geometry/float_environment.hpp"
#include "geometry/valid.hpp"
#include "model/level.hpp"
#include "model/rules.hpp"

namespace clipcheck::detail {
namespace {

constexpr Family of_solids(std::string_view name, std::string_view sentence, std::size_t turns,
                           void (*place)(Stage&)) {
  return {.name = name,
          .sentence = sentence,
          .edition = 4,
          .turns = turns,
          .needs = Family::Needs::solid,
          .place = place};
}

constexpr std::array family_table{
    Family{"generic", "Random points in and around the volume.", generic},
    Family{"inside", "Wholly visible, large and small, at any w.", inside},
    Family{"camera", "Objects seen by perspective cameras, with infinite and reversed depth.",
           camera},
    Family{"grid", "Small whole numbers, which hit planes, edges and corners exactly.", grid},
    Family{"on-wall", "Vertices on a plane or a few ulps off it.", on_plane},
    Family{"near-wall", "Vertices and whole primitives close to a plane, at every gap.",
           near_plane},
    Family{"corner", "Through an edge or a corner of the volume.", through_corner},
    Family{"in-wall", "Lying in a plane, as a sky box does.", in_plane},
    Family{"w-signs", "With w zero, tiny, negative and mixed.", w_signs},
    Family{"apex", "At, through and just past (0, 0, 0, 0).", apex, Level::standard,
           Family::Kind::hard, 1, 2},
    Family{"sliver", "Repeated vertices, slivers, specks and parallels to a plane.", sliver},
    Family{"wide", "Coordinates of very different sizes.", wide},
    Family{"scale", "Other families, scaled to the ends of the range.", extreme_scale},
    Family{"many-corners", "Triangles that leave up to nine corners.", many_corners},
    Family{"bits", "Level strict: any bit pattern, NaN and infinity among them.", any_bits,
           Level::strict},
    Family{"limits", "Level strict: other families at the edges of overflow and underflow.", limits,
           Level::strict},
    Family{"scenes",
           "Floors, walls, roads, lines and sky round a camera, from 1 to 1e6 units large.", scene,
           Level::standard, Family::Kind::scene, 2, 24},
    Family{"mesh", "Long strips of cut triangles, with other attributes on each side of a seam.",
           mesh, Level::standard, Family::Kind::mesh, 2},
    Family{"your-scene", "With --scene-size: such scenes at your own size, near and far.", scene,
           Level::standard, Family::Kind::your_scene, 2, 24},
    Family{"lattice", "2D: on a small grid, through corners, along sides and round the window.",
           lattice, Level::standard, Family::Kind::hard, 2, 18, Family::Needs::window},
    Family{"thin-window", "2D: across a window that is one to three units thick.", thin_window,
           Level::standard, Family::Kind::hard, 2, 3, Family::Needs::window},
    Family{"overflow", "Whole numbers from where products overflow up to the largest.", overflow,
           Level::standard, Family::Kind::hard, 2, 6, Family::Needs::whole_numbers},
    Family{"bent", "Quads that are not flat, some of which leave over ten corners.", bent_quad,
           Level::standard, Family::Kind::hard, 2, 6, Family::Needs::bent},
    Family{"parallel", "An edge that is parallel to a plane or nearly, in it or beside it.",
           everyday, Level::standard, Family::Kind::hard, 3, 4, Family::Needs::nothing,
           lay_along_a_plane},
    Family{"graze", "An edge or a user plane that misses a corner by a little, at every gap.",
           past_a_corner, Level::standard, Family::Kind::hard, 3, 3, Family::Needs::nothing,
           graze_a_corner},
    Family{"range-ends", "At the ends of the ordinary range: sizes of 1e-3, coordinates of 1e7.",
           everyday, Level::standard, Family::Kind::hard, 3, 2, Family::Needs::nothing,
           scale_to_an_end},
    Family{"far-window", "2D: small windows in degrees, in Web Mercator metres and in tiny units.",
           far_window, Level::standard, Family::Kind::hard, 3, 6, Family::Needs::window},
    Family{"long", "Up to 5,000 vertices, and mostly next to a power of two.", long_shape,
           Level::standard, Family::Kind::hard, 3, 1, Family::Needs::many_vertices},
    Family{"horizon", "Images: floors that the eye is just above, with a vertex behind it.",
           horizon, Level::standard, Family::Kind::hard, 2, 3, Family::Needs::image},
    Family{"margin", "Images: within a few pixels of a side, where wide points and lines pop.",
           margin, Level::standard, Family::Kind::hard, 2, 3, Family::Needs::image},
    Family{"pixel-centres", "Images: level, upright and diagonal edges through pixel centres.",
           pixel_centres, Level::standard, Family::Kind::hard, 3, 4, Family::Needs::image},
    Family{"coincide", "Clip polygon: the primitive is the window itself, or nearly, at every gap.",
           everyday, Level::standard, Family::Kind::hard, 4, 9, Family::Needs::clip_polygon,
           cover_the_window},
    Family{"shared-edge",
           "Clip polygon: along one of its edges, from inside or outside, or nearly.", everyday,
           Level::standard, Family::Kind::hard, 4, 9, Family::Needs::clip_polygon, share_an_edge},
    Family{"shared-corner",
           "Clip polygon: with a corner on one of its corners or edges, or nearly.", everyday,
           Level::standard, Family::Kind::hard, 4, 6, Family::Needs::clip_polygon, share_a_corner},
    Family{"many-sides", "Clip polygon: of up to 1,000 sides, and mostly next to a power of two.",
           many_sides, Level::standard, Family::Kind::hard, 4, 1, Family::Needs::clip_polygon},
    Family{"world", "With a matrix: floors, walls and billboards round a camera that has a pose.",
           everyday, Level::standard, Family::Kind::hard, 4, 12, Family::Needs::projection,
           set_before_a_camera},
    Family{"css", "With a matrix: elements of a page in perspective, some level with the viewer.",
           everyday, Level::standard, Family::Kind::hard, 4, 12, Family::Needs::projection,
           set_on_a_page},
    of_solids("solids", "Solids: of any shape, in and around the volume.", 6, place_anywhere),
    of_solids("eye-plane",
              "Solids: through the plane of the eye, round the eye, or just behind it.", 5,
              place_at_the_eye),
    of_solids("enclosing", "Solids: round the whole frustum, or across it with no corner in view.",
              4, place_across),
    of_solids("touching", "Solids: just inside or just outside one plane, at every gap.", 6,
              place_on_a_plane),
    of_solids("frustum-edge", "Solids: past an edge or a corner of the frustum, at every gap.", 4,
              place_on_an_edge),
    of_solids("flat", "Solids: plates, needles and points.", 2, place_flat),
    of_solids("sizes", "Solids: specks, floors, and things that are very far away.", 3,
              place_extreme),
    of_solids("round-numbers",
              "Solids: on a small grid, so that corners are exactly on planes and at w = 0.", 3,
              place_on_a_grid),
};

bool makes_surfaces(Primitive primitive) {
  return primitive != Primitive::point && primitive != Primitive::rectangle &&
         !has_parts(primitive) && !is_solid(primitive);
}

// A longer shape is made from the triangle that a family draws.
std::size_t vertices_to_draw(Primitive primitive) {
  return primitive == Primitive::point ? 1 : primitive == Primitive::line ? 2 : 3;
}

// A primitive that is picked is kept once in this many times, so that triangles get most cases.
std::size_t odds_against(Primitive primitive) {
  if (primitive == Primitive::point) return 16;
  if (primitive == Primitive::line) return 2;
  return primitive == Primitive::polygon ? 4 : 1;
}

// Other families have polygons of up to 8 vertices. A rasteriser draws a longer one as triangles.
bool takes_long_shapes(const Profile& profile) {
  return std::ranges::any_of(profile.primitives, may_be_long) && profile.max_vertices > 8 &&
         profile.output != Output::image;
}

bool is_scene(const Family& family) {
  return family.kind == Family::Kind::scene || family.kind == Family::Kind::your_scene;
}

bool suits(const Family& family, Scalar scalar, Convention convention, const Profile& profile) {
  if (!go_together(scalar, convention, profile)) return false;
  if (family.needs == Family::Needs::window) return space_of(convention).has_window();
  if (family.needs == Family::Needs::bent) return profile.bent && !space_of(convention).is_2d();
  if (family.needs == Family::Needs::clip_polygon) return space_of(convention).has_polygon();
  if (family.needs == Family::Needs::projection)
    return profile.matrix && space_of(convention).is_clip_space();
  if (family.needs == Family::Needs::whole_numbers) return is_whole(scalar);
  if (family.needs == Family::Needs::image) return profile.output == Output::image;
  return !is_scene(family) || has_scenes(scalar, convention);
}

bool any_kind(const Profile& profile, auto holds) {
  return std::ranges::any_of(profile.scalars, [&](Scalar scalar) {
    return std::ranges::any_of(profile.conventions, [&](Convention convention) {
      return go_together(scalar, convention, profile) && holds(scalar, convention);
    });
  });
}

// Whether a run has a family that the user did not name. Before edition 3, a family with a need was
// left out unless the profile used one of the keys below. Old baselines depend on that.
bool comes_unasked(const Family& family, const Profile& profile) {
  if (profile.demands.edition >= 3) return true;
  if (family.needs == Family::Needs::image)
    return profile.primitives != std::vector{Primitive::triangle} || profile.either_provoking ||
           profile.viewports != Viewports::whole;
  return family.needs == Family::Needs::nothing || profile.bent || profile.simple ||
         profile.unbounded || std::ranges::any_of(profile.primitives, has_parts) ||
         any_kind(profile,
                  [](Scalar s, Convention c) { return s == Scalar::i64 || is_fixed_point(s, c); });
}

std::string_view need_in_words(Family::Needs needs) {
  return needs == Family::Needs::window         ? "a window"
         : needs == Family::Needs::bent         ? "bent polygons"
         : needs == Family::Needs::clip_polygon ? "the convention clip_polygon"
         : needs == Family::Needs::projection   ? "a matrix to clip space"
         : needs == Family::Needs::image        ? "a clipper that answers with images"
                                                : "whole numbers";
}

bool leaves_the_volume_open(const Profile& profile, bool is_window) {
  return is_window ? !profile.window : !profile.lens && profile.fixed_planes.empty();
}

// What the profile lacks for this family, in words. It is empty if nothing is lacking.
std::string_view lack(const Family& family, const Profile& profile) {
  if (!includes(profile.demands.level, family.level)) return "level strict";
  if (family.edition > profile.demands.edition)
    return "the newest edition of the cases; if you have a baseline, write it again";
  if (family.kind == Family::Kind::your_scene && !profile.demands.scene) return "--scene-size";
  if (family.place != nullptr) return takes_solids(profile) ? "" : "a box or a sphere";
  if (std::ranges::all_of(profile.primitives, is_solid)) return "a primitive that is not a solid";
  if (is_scene(family) && !takes_scenes(profile))
    return "a clipper that answers lines or triangles with vertices in clip space, or view space, "
           "of floats, with no matrix and a plain camera";
  if (family.needs == Family::Needs::many_vertices && !takes_long_shapes(profile))
    return "polygons, polylines or rings of over 8 vertices, answered with vertices";
  if (family.needs != Family::Needs::nothing &&
      !any_kind(profile, [&](Scalar s, Convention c) { return suits(family, s, c, profile); }))
    return need_in_words(family.needs);
  if (family.kind != Family::Kind::mesh) return "";
  if (is_summary(profile.output)) return "a clipper that answers with vertices or images";
  return profile.simple || std::ranges::none_of(profile.primitives, makes_surfaces)
             ? "lines or triangles, of any shape"
             : "";
}

Primitive pick_primitive(Draw& draw, const Family& family, const Profile& profile) {
  if (profile.primitives.empty() || profile.scalars.empty() || profile.conventions.empty()) {
    throw std::invalid_argument("the profile lists no primitive, no scalar or no convention");
  }
  if (family.needs == Family::Needs::bent) return Primitive::polygon;
  while (true) {
    const Primitive primitive = draw.pick(profile.primitives);
    if (is_solid(primitive) != (family.place != nullptr)) continue;
    if (family.kind != Family::Kind::hard && !makes_surfaces(primitive)) continue;
    if (family.needs == Family::Needs::many_vertices && !may_be_long(primitive)) continue;
    // Odd stretches, which include all the long runs, have meshes of triangles if the clipper takes
    // those.
    const bool areas = family.kind == Family::Kind::mesh && draw.index / mesh_stretch % 2 == 1;
    if (areas && primitive == Primitive::line &&
        (has(profile.primitives, Primitive::triangle) ||
         has(profile.primitives, Primitive::polygon)))
      continue;
    if (family.draw == margin || draw.one_in(odds_against(primitive))) return primitive;
  }
}

// Brings the coordinates into the range that the level and the profile allow.
void fit_range(Case& input, const Profile& profile) {
  const Range range = range_of(input.scalar);
  const double least = profile.demands.level == Level::strict ? 0 : range.least_nonzero;
  const double most =
      std::min(profile.max_coordinate, is_whole(input.scalar) ? -range.least : HUGE_VAL);
  const Space& space = space_of(input);
  const double excess = std::isinf(most) ? 0 : largest_coordinate(input) / most;
  const auto change_each = [&](auto change) {
    for (Vertex& vertex : input.vertices) {
      for (std::size_t k = 0; k < 4; ++k) {
        if (k < space.dimensions) vertex.position[k] = change(vertex.position[k]);
      }
    }
  };
  if (space.is_clip_space() && excess > 1 && std::isfinite(excess))
    change_each([&](double x) { return std::ldexp(x, -1 - std::ilogb(excess)); });
  const double top = std::min(most, is_whole(input.scalar) ? range.greatest : most);
  if (!space.is_clip_space()) change_each([&](double x) { return std::clamp(x, -most, top); });
  change_each([&](double x) { return std::abs(x) < least && x != 0 ? 0 : x; });
}

// A profile without these keys must take no random number here, or its cases would change.
void add_raster(Draw& draw, Case& input, const Profile& profile) {
  if (profile.either_provoking) input.provoking = draw.pick({Provoking::first, Provoking::last});
  const double largest = input.primitive == Primitive::point  ? profile.point_size
                         : input.primitive == Primitive::line ? profile.line_width
                                                              : 1;
  if (largest >= 2 && !draw.one_in(3))
    input.raster.size = draw.integer(2, static_cast<int>(std::min(largest, 8.0)));
  if (profile.viewports == Viewports::whole || draw.one_in(2)) return;
  std::array<int, 4>& viewport = input.raster.viewport;
  for (std::size_t k = 0; k < 2; ++k) {
    const auto side = static_cast<int>(profile.image[k]);
    viewport[k + 2] = static_cast<int>(draw.integer((side + 1) / 2, side));
    viewport[k] = static_cast<int>(draw.integer(0, side - viewport[k + 2]));
  }
  if (profile.viewports == Viewports::any && draw.one_in(2))
    viewport = {viewport[0], viewport[1] + viewport[3], viewport[2], -viewport[3]};
}

// Turns a case of plain vertices into one with a matrix or a rectangle, if the profile asks for
// that.
bool give_its_form(Draw& draw, Case& input, const Matrix& matrix) {
  if (draw.profile->matrix) return put_in_the_world(draw, input, matrix);
  if (draw.primitive != Primitive::rectangle) return true;
  make_rectangle(draw, input);
  input.vertices.resize(4);
  return true;
}

bool is_fit_to_send(Case& input, const Profile& profile) {
  const bool has_rings = Shape(input).is_rings();
  return admit(input, profile) == Admission::admitted && (!has_rings || is_valid(input));
}

// Gives a case that has its volume the vertices of a shape, and all that they carry. Returns false
// if the draw came to nothing. `kind` draws what the cases of a mesh have in common.
bool add_shape(Draw& draw, Draw& kind, const Family& family, Case& input) {
  const Profile& profile = *draw.profile;
  const bool window = space_of(input).has_window();
  draw.volume = &input.volume;
  draw.is_own_volume = leaves_the_volume_open(profile, window);
  const Matrix matrix = profile.matrix ? draw_matrix(kind, input.volume) : identity_matrix;
  draw.placing = kind.placing;
  const bool aims_at_pixels = family.draw == pixel_centres;
  if (aims_at_pixels) add_raster(draw, input, profile);
  draw.viewport = viewport_of(input, profile.image);
  add_vertices(draw, family, input, profile);
  if (input.vertices.empty()) return false;
  if (family.kind == Family::Kind::mesh && profile.demands.edition >= 3)
    add_shared_planes(kind, input, profile.planes);
  if (window) open_sides(kind, input.volume, profile);
  fit_range(input, profile);
  if (family.kind == Family::Kind::hard) add_planes(draw, input, profile.planes);
  if (family.adjust != nullptr) {
    family.adjust(draw, input);
    fit_range(input, profile);
  }
  if (!give_its_form(draw, input, matrix)) return false;
  add_attributes(draw, input, profile, family.kind);
  if (!aims_at_pixels) add_raster(kind, input, profile);
  return true;
}

}  // namespace

std::span<const Family> families() { return family_table; }

std::vector<const Family*> families_for(const Profile& profile) {
  std::vector<const Family*> chosen;
  for (const std::string& name : profile.demands.families) {
    const auto found = std::ranges::find(family_table, name, &Family::name);
    if (found == family_table.end()) throw std::invalid_argument("there is no case family " + name);
    chosen.push_back(&*found);
  }
  for (const Family& family : family_table) {
    // If the user states a scene, its family is always chosen, so that it is checked or an error
    // says why it cannot be.
    const bool stated = family.kind == Family::Kind::your_scene && profile.demands.scene;
    const bool usual = profile.demands.families.empty() && comes_unasked(family, profile) &&
                       lack(family, profile).empty();
    if ((stated || usual) && std::ranges::count(chosen, &family) == 0) chosen.push_back(&family);
  }
  if (chosen.empty())
    throw std::invalid_argument("edition " + std::to_string(profile.demands.edition) +
                                " has no boxes or spheres");
  for (const Family* family : chosen) {
    if (const std::string_view lacked = lack(*family, profile); !lacked.empty())
      throw std::invalid_argument("the family " + std::string(family->name) + " needs " +
                                  std::string(lacked));
  }
  return chosen;
}

Schedule::Schedule(const Profile& profile) {
  const std::vector<const Family*> chosen = families_for(profile);
  // The families of the first edition, by themselves, take equal turns.
  const bool equal = std::ranges::all_of(chosen, [](const Family* f) { return f->edition == 1; });
  for (const Family* family : chosen) {
    if (family->kind == Family::Kind::mesh) mesh_ = family;
    if (family == mesh_) continue;
    turns_.insert(turns_.end(), equal ? 1 : family->turns, family);
    later_turns_.insert(later_turns_.end(),
                        equal                                 ? 1
                        : family->kind == Family::Kind::scene ? Family{}.turns
                                                              : family->turns,
                        family);
  }
}

// A mesh needs consecutive cases. It gets the last 64 of each stretch, and the whole of one stretch
// in eight.
const Family& Schedule::at(std::uint64_t index) const {
  const bool in_run = index % mesh_stretch >= mesh_stretch - 64 || index / mesh_stretch % 8 == 3;
  const std::vector<const Family*>& turns = index < scene_sample_run ? turns_ : later_turns_;
  return mesh_ != nullptr && (in_run || turns.empty()) ? *mesh_ : *turns[index % turns.size()];
}

Case generate(const Family& family, const Profile& profile, std::uint64_t seed, std::uint64_t index,
              Setting* setting) {
  const DefaultFloatEnvironment environment;
  Draw draw(seed, index);
  if (family.kind == Family::Kind::your_scene) draw.stated = profile.demands.scene;
  // The cases of a mesh's run share their primitive, scalar and volume.
  Draw run(seed + 2, index - index % mesh_stretch);
  Draw& kind = family.kind == Family::Kind::mesh ? run : draw;
  draw.profile = run.profile = &profile;
  const Primitive primitive = pick_primitive(kind, family, profile);
  draw.primitive = run.primitive = primitive;
  draw.count = vertices_to_draw(primitive);
  for (int tries = 0; tries < 10000; ++tries) {
    draw.scalar = kind.scalar = kind.pick(profile.scalars);
    draw.convention = kind.convention = kind.pick(profile.conventions);
    if (!suits(family, draw.scalar, draw.convention, profile) ||
        (has_parts(primitive) && !space_of(draw.convention).is_2d()))
      continue;
    Case input{primitive, draw.scalar, draw_volume(kind, profile)};
    if (!(is_solid(primitive) ? add_solid(draw, family, input)
                              : add_shape(draw, kind, family, input)))
      continue;
    if (setting != nullptr) *setting = draw.setting;
    if (is_fit_to_send(input, profile)) return input;
  }
  throw std::invalid_argument("the profile leaves no case of the family " +
                              std::string(family.name));
}

}  // namespace clipcheck::detail
