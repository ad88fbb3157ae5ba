// What a renderer draws all day: large surfaces round a camera, and meshes.
#include "generate/draw.hpp"

namespace clipcheck::detail {
namespace {

using Place = std::array<double, 2>;

// A plane in eye space, by a point of it that is in view and two directions.
struct Ground {
  Vec4 seen, u, v;
};

Ground ground_of(Draw& draw, Surface surface, double distance) {
  const double aside = distance * draw.real(-1, 1);
  const double ahead = -distance * draw.real(1.5, 6);
  if (surface != Surface::walls) return {{aside, -distance, ahead, 0}, {1, 0, 0, 0}, {0, 0, 1, 0}};
  if (draw.one_in(2))
    return {{draw.either_sign(distance), aside, ahead, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}};
  const Vec4 across = turned({1, 0, 0, 0}, {0, draw.real(-0.6, 0.6), 0, 1});
  return {{0, aside, -distance / across[0], 0}, {0, 1, 0, 0}, across};
}

// The places of a primitive on its surface. It is a line through (0, 0), or a triangle round that
// point, which is half of a square or of a long strip.
std::array<Place, 3> outline_on_ground(Draw& draw, Surface surface, double size) {
  const double length = size * draw.real(0.5, 1);
  const double width = surface == Surface::roads ? std::min(length, draw.real(2, 12)) : length;
  const double along = draw.one_in(4) ? draw.real(0, 10) / (10 + size) : draw.real(0, 1);
  const double across = draw.count == 2 ? 0 : (1 - along) * draw.real(0, 1);
  std::array<Place, 3> places{{{0, 0}, {0, length}, {width, 0}}};
  const Vec4 turn{0, 0,
                  draw.one_in(3) ? 0 : draw.real(-1, 1) * (surface == Surface::roads ? 0.2 : 1), 1};
  const Place mirror{draw.sign(), draw.sign()};
  for (auto& [u, v] : places) {
    const Vec4 p =
        turned({mirror[0] * (u - across * width), mirror[1] * (v - along * length), 0, 0}, turn);
    u = p[0];
    v = p[1];
  }
  std::swap(places[0], places[draw.below(draw.count)]);
  return places;
}

StatedScene any_scene(Draw& draw) {
  Setting& setting = draw.setting;
  setting.decade = decade_at(draw.seed, draw.index);
  setting.sight = draw.pick({Sight::open, Sight::open, Sight::close, Sight::far_cut});
  StatedScene scene{size_of_decade(setting.decade), draw.pick({0.01, 0.1})};
  scene.reversed_z = setting.reversed_z = draw.one_in(2);
  const bool far_cut = setting.sight == Sight::far_cut;
  const bool aloft = far_cut ? !draw.one_in(4) : draw.one_in(5);
  if (aloft)
    scene.eye_distance =
        std::max(1.7, scene.size * (far_cut ? draw.real(0.1, 0.3) : draw.real(0.01, 0.1)));
  if (setting.sight == Sight::close) scene.eye_distance = scene.near_plane * draw.real(0.3, 3);
  if (draw.one_in(2)) scene.far_plane = 2 * scene.size + 10 * scene.eye_distance;
  if (far_cut) scene.far_plane = scene.eye_distance * draw.real(1.2, 4);
  if (far_cut && !aloft) *scene.far_plane += scene.size * draw.real(0, 0.3);
  return scene;
}

// A camera in view space is made to suit the scene, or if it is fixed, the scene to suit it.
void fit_camera(Draw& draw, StatedScene& world) {
  Lens& lens = draw.volume->lens;
  Sight& sight = draw.setting.sight;
  draw.setting.reversed_z = false;
  draw.placing.done = true;
  if (draw.is_own_volume) {
    const double slope = draw.real(0.4, 1);
    lens = {slope * 16 / 9, slope, world.near_plane, world.far_plane.value_or(0), lens.left_handed};
  } else if (sight == Sight::close) {
    world.eye_distance *= lens.near_plane / world.near_plane;
  } else {
    sight = lens.far_plane != 0 && lens.far_plane < 2 * world.size ? Sight::far_cut : Sight::open;
  }
}

}  // namespace

// Rounding shows in the larger scenes, so there are more of those.
int decade_at(std::uint64_t seed, std::uint64_t index) {
  return Random(~seed, index).pick({0, 1, 2, 2, 3, 3, 3, 4, 4, 4, 5, 5, 5, 6, 6});
}

Points scene(Draw& draw) {
  using enum Surface;
  StatedScene world = draw.stated ? *draw.stated : any_scene(draw);
  if (space_of(draw.convention).has_lens()) fit_camera(draw, world);
  const Surface surface = draw.pick({floors, floors, walls, walls, roads, sky});
  draw.setting.scalar = draw.scalar;
  draw.setting.surface = draw.count == 2 ? lines : surface;
  Ground ground = ground_of(draw, surface, world.eye_distance);
  double tilt = draw.pick({0.0, 0.1, 0.2, 0.2});
  draw.uv = outline_on_ground(draw, surface, world.size);
  // A sky is half a face of a box round the eye. It is drawn where it is, or at the far plane.
  const bool pinned = surface == sky && !draw.one_in(3);
  if (surface == sky) {
    const double half = std::max(world.eye_distance, world.size / 2);
    ground = {{0, 0, -half, 0}, {draw.sign(), 0, 0, 0}, {0, draw.sign(), 0, 0}};
    draw.uv = {{{half, -half}, {-half, half}, {-half, -half}}};
    tilt = 0.6;
  }
  const Vec4 gaze{tilt * draw.real(-1, 1), tilt * draw.real(-1, 1), tilt * draw.real(-1, 1), 1};
  const double focal = draw.real(1, 2.5);

  const double near_w = world.near_plane;
  const auto [low, high] = depth_range(draw.convention);
  Points points;
  for (const auto& [u, v] : std::span(draw.uv).first(draw.count)) {
    const Vec4 eye = turned(combine(1, ground.seen, 1, combine(u, ground.u, v, ground.v)), gaze);
    const double w = -eye[2];
    if (space_of(draw.convention).has_lens()) {
      points.push_back({eye[0], eye[1], draw.volume->lens.left_handed ? w : -w, 1});
      continue;
    }
    // The share of the range of depth that lies beyond this vertex, times w.
    const double left = pinned ? 0
                        : world.far_plane
                            ? near_w * (*world.far_plane - w) / (*world.far_plane - near_w)
                            : near_w;
    const double z =
        world.reversed_z ? low * w + (high - low) * left : high * w - (high - low) * left;
    points.push_back({eye[0] * focal * 9 / 16, eye[1] * focal, z, w});
  }
  return points;
}

// A strip that goes in and out of the volume, so that each of its primitives is cut.
Points mesh(Draw& draw) {
  Points points;
  for (std::uint64_t i = draw.index; i < draw.index + draw.count; ++i) {
    Draw at(draw.seed + 1, i);
    at.scalar = draw.scalar;
    at.convention = draw.convention;
    Vec4 p = at.point(0.9);
    if (i % 2 == 1) {
      const std::size_t plane = at.below(space_of(draw.convention).is_2d() ? 4 : 6);
      at.put_on_plane(p, plane);
      p[plane / 2] += (plane % 2 == 0 ? -p[3] : p[3]) * at.real(0.1, 3);
    }
    points.push_back(p);
  }
  if (draw.count == 3 && draw.index % 2 == 1) std::swap(points[0], points[1]);
  return points;
}

}  // namespace clipcheck::detail
