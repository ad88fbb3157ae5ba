// Draws a random profile, and a case for it. Over many draws, every pair of keys occurs together.
#include "damaged.hpp"
#include "generate/families.hpp"
#include "model/admission.hpp"
#include "model/profile_validation.hpp"

namespace clipcheck::audit {
namespace {

// The kinds of volume, as bits.
constexpr unsigned clip_space = 1, solid = 2, real_window = 4, whole_window = 8;
constexpr unsigned real = clip_space | solid | real_window, anywhere = real | whole_window;

struct Key {
  std::string_view name;  // names that agree up to a colon are values of one key
  unsigned volumes;
  void (*set)(Profile& p, Random& r);
};

double small_size(Random& r) { return r.pick({0x1p-20, 1e-3, 0.0625, 0.25}); }

void set_roles(Profile& p, Random& r) {
  p.roles.resize(1 + r.below(4));
  for (Role& role : p.roles) role = static_cast<Role>(r.below(6));
}

void set_unclipped(Profile& p, Random& r) {
  while (p.unclipped.empty()) {
    for (const char* plane : {"left", "right", "bottom", "top", "near", "far"}) {
      if (r.one_in(3)) p.unclipped.emplace_back(plane);
    }
  }
}

// clang-format off
constexpr std::array<Key, key_count> key_table{{
    {"triangles", anywhere, [](Profile& p, Random&) { p.output = Output::triangles; }},
    {"guard_band", anywhere, [](Profile& p, Random& r) { p.guard_band = r.pick({1.5, 4., 256.}); }},
    {"unclipped", anywhere, set_unclipped},
    {"min_w", anywhere, [](Profile& p, Random& r) { p.min_w = small_size(r); }},
    {"slack:+", anywhere, [](Profile& p, Random& r) { p.slack = small_size(r); }},
    {"slack:-", anywhere, [](Profile& p, Random& r) { p.slack = -small_size(r); }},
    {"relative_slack:+", anywhere, [](Profile& p, Random& r) { p.relative_slack = small_size(r); }},
    {"relative_slack:-", anywhere, [](Profile& p, Random& r) { p.relative_slack = -small_size(r); }},
    {"rounding", whole_window, [](Profile& p, Random& r) { p.rounding = r.pick({0.5, 2.0}); }},
    {"after_divide", anywhere, [](Profile& p, Random&) { p.after_divide = true; }},
    {"drops_degenerate", anywhere, [](Profile& p, Random&) { p.drops_degenerate = true; }},
    {"bridges:never", anywhere, [](Profile& p, Random&) { p.bridges = Use::never; }},
    {"bridges:always", anywhere, [](Profile& p, Random&) { p.bridges = Use::always; }},
    {"roles", real, set_roles},
    {"provoking", real, [](Profile& p, Random&) { p.provoking = Provoking::last; }},
    {"planes", real, [](Profile& p, Random&) { p.planes = 3; }},
    {"depth_clamp", clip_space, [](Profile& p, Random&) { p.depth_clamp = Use::always; }},
    {"projective", clip_space, [](Profile& p, Random&) { p.projective = Use::always; }},
    {"half_open", real_window | whole_window, [](Profile& p, Random&) { p.half_open = Use::always; }},
    {"pixel_limit", anywhere, [](Profile& p, Random&) { p.demands.pixel_limit = 1; }},
    {"strict", anywhere, [](Profile& p, Random&) { p.demands.level = Level::strict; }},
}};
// clang-format on

// Sets the keys, and gives the kinds of volume that they all apply to.
unsigned draw_keys(Random& random, Damaged& made) {
  unsigned volumes = anywhere;
  for (int count = random.pick({0, 1, 2, 2, 2, 2, 3, 3, 4, 6}); count > 0; --count) {
    const std::size_t key = random.below(key_count);
    bool fits = !made.keys[key] && (volumes & key_table[key].volumes) != 0;
    for (std::size_t k = 0; k < key_count; ++k) fits &= !made.keys[k] || can_meet(key, k);
    if (!fits) continue;
    volumes &= key_table[key].volumes;
    made.keys.set(key);
    key_table[key].set(made.profile, random);
  }
  return volumes;
}

void draw_volume_kind(Random& random, unsigned volumes, Profile& profile) {
  unsigned kind = 0;
  while ((kind & volumes) == 0)
    kind = random.pick({clip_space, clip_space, clip_space, solid, real_window, whole_window});
  profile.scalars = {kind == whole_window ? Scalar::i32 : random.pick({Scalar::f32, Scalar::f64})};
  profile.conventions = {Convention::window};
  if (kind == clip_space) profile.conventions = {static_cast<Convention>(random.below(6))};
  if (kind == solid) profile.conventions = {random.pick({Convention::box, Convention::frustum})};
}

// Draws keys until they go with the setup.
void draw_setup(Random& random, const Setup& setup, Damaged& made) {
  const Convention convention = random.pick(setup.conventions);
  const unsigned kind = std::array{real_window, solid, clip_space}.at(dimensions(convention) - 2);
  for (const Damaged fresh = made;; made = fresh) {
    Profile& profile = made.profile;
    if ((draw_keys(random, made) & kind) == 0) continue;
    setup.apply_to(profile);
    profile.conventions = {convention};
    profile.any_camera &= convention == Convention::view;
    profile.scalars = {random.pick({Scalar::f32, Scalar::f64})};
    try {
      return detail::validate(profile, detail::UnusedKeys::refuse);
    } catch (const std::invalid_argument&) {
      continue;
    }
  }
}

// Makes a ring of small whole numbers around a small window, or the same picture in another volume.
// All of a `fanned` ring can be seen from its first vertex, so a fan splits it correctly.
void make_plain_ring(Random& random, bool fanned, Case& input) {
  constexpr std::array<std::array<int, 2>, 8> ways{
      {{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}}};
  const double half = input.scalar == Scalar::i32 ? random.pick({4, 16}) : random.pick({1, 2, 4});
  const int extent = static_cast<int>(half) + random.integer(1, 3);
  const auto any = [&] {
    return std::array{random.integer(-extent, extent), random.integer(-extent, extent)};
  };
  const std::array first = any();
  const std::size_t turn = random.below(8);
  const Convention convention = input.volume.convention;
  const double z = convention == Convention::frustum ? -1 : depth_range(convention)[0] + 0.5;
  if (convention == Convention::window) input.volume.window = {-half, -half, half, half};
  input.vertices.resize(4 + random.below(5), input.vertices[0]);
  for (std::size_t i = 0; i < input.vertices.size(); ++i) {
    const int length = i == 0 ? 0 : random.integer(1, 2 * extent);
    const auto [dx, dy] = ways[(turn + i) % 8];
    const auto [ix, iy] =
        fanned ? std::array{first[0] + length * dx, first[1] + length * dy} : any();
    const double x = ix, y = iy;
    const std::array<Vec4, 3> forms{
        {{x, y, 0, 1}, {x / half, y / half, z, 1}, {x, y, z * half + x / 4, half}}};
    input.vertices[i].position = forms.at(dimensions(convention) - 2);
  }
}

}  // namespace

std::string_view key_name(std::size_t key) { return key_table.at(key).name; }

bool can_meet(std::size_t key, std::size_t other) {
  const auto stem = [](std::size_t k) { return key_name(k).substr(0, key_name(k).find(':')); };
  return stem(key) != stem(other) && (key_table[key].volumes & key_table[other].volumes) != 0;
}

Damaged draw_case(Random& random, int edition, const Setup* setup) {
  constexpr std::array<std::string_view, 6> shapes{"point",  "line",     "triangle",
                                                   "convex", "any ring", "plain ring"};
  Damaged made;
  Profile& profile = made.profile;
  profile.demands.edition = edition;
  if (setup != nullptr)
    draw_setup(random, *setup, made);
  else
    draw_volume_kind(random, draw_keys(random, made), profile);
  profile.attributes = random.pick<std::size_t>({0, 4});
  if (profile.provoking == Provoking::last) profile.roles.push_back(Role::flat);
  // A projective clipper has only smooth attributes.
  if (profile.projective != Use::never) std::ranges::fill(profile.roles, Role::smooth);
  if (!profile.roles.empty()) profile.attributes = profile.roles.size();

  const bool fanned = profile.output == Output::triangles;
  std::size_t shape = random.pick<std::size_t>({0, 1, 1, 2, 2, 2, 2, 3, 3, 4, 4, 5, 5});
  if (shape == 4 && fanned) shape = 5;
  // A plain ring is made for the standard volumes.
  if (setup != nullptr && shape == 5) shape = fanned ? 3 : 4;
  const bool is_rectangle = setup != nullptr && setup->rectangle;
  if (is_rectangle) shape = 3;
  made.shape = is_rectangle ? "rectangle" : shapes.at(shape);
  profile.primitives = {is_rectangle ? Primitive::rectangle : primitive_of(shape + 1)};
  profile.concave = shape >= 4;

  const std::vector families = detail::families_for(profile);
  while (true) {
    const detail::Family& family = *random.pick(families);
    made.input = detail::generate(family, profile, random.bits(), 0);
    if (shape == 5) make_plain_ring(random, fanned, made.input);
    // The few rings of thousands of vertices would take most of the time.
    if (made.input.vertices.size() <= 400 &&
        made.input.volume.planes.empty() ==
            (detail::most_planes(profile.conventions[0], profile) == 0) &&
        (shape != 5 || detail::admit(made.input, profile) == detail::Admission::admitted)) {
      return made;
    }
  }
}

}  // namespace clipcheck::audit
