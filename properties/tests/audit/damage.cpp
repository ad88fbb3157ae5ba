// The ways to damage a right answer.
#include "clipcheck/oracle/detail/given.hpp"
#include "damaged.hpp"
#include "model/admission.hpp"
#include "view.hpp"

namespace clipcheck::audit {
namespace {

// Clip space, a window, or the canonical box or frustum.
bool is_standard(const Volume& volume) { return volume.convention < Convention::planes; }

struct Victim {
  Random& random;
  const Case& input;
  const Profile& profile;
  Pieces pieces;

  Piece& piece() { return pieces[random.below(pieces.size())]; }
  template <class List>
  auto place_in(List& list) {
    return list.begin() + static_cast<std::ptrdiff_t>(random.below(list.size()));
  }
  Vertex& vertex() { return *place_in(piece()); }

  // A share of the screen: mostly one that shows, but down to an ulp.
  double share() {
    const int bits = random.one_in(4) ? (input.scalar == Scalar::f64 ? 53 : 24) : 6;
    const double size = random.real(1, 2);
    return std::ldexp(size, -random.integer(0, bits));
  }

  double step(const Vertex& v) {
    const auto [left, bottom, right, top] = input.volume.window;
    const bool window = input.volume.convention == Convention::window;
    const double sign = random.sign();
    if (!is_standard(input.volume)) {
      const View view(input, profile);
      return sign * share() * static_cast<double>(std::ranges::max(view.half) * view.project(v)[3]);
    }
    return sign * share() * (window ? std::max(right - left, top - bottom) : v.position[3]);
  }
};

// The result stays in the piece's plane, with matching attributes, so only the outline is wrong.
Vertex towards(Vertex from, const Vertex& to, double t) {
  for (std::size_t k = 0; k < 4; ++k) from.position[k] += t * (to.position[k] - from.position[k]);
  for (std::size_t k = 0; k < from.attributes.size(); ++k)
    from.attributes[k] += t * (to.attributes[k] - from.attributes[k]);
  return from;
}

void drop_vertex(Victim& v) {
  Piece& piece = v.piece();
  piece.erase(v.place_in(piece));
}

void add_vertex(Victim& v) {
  const Vertex from = v.vertex();
  const Vertex to = v.random.one_in(2) ? v.vertex() : v.random.pick(v.input.vertices);
  const Vertex added = towards(from, to, v.random.real(-0.5, 1));
  Piece& piece = v.piece();
  piece.insert(v.place_in(piece), added);
}

void move_vertex(Victim& v) {
  Vertex& vertex = v.vertex();
  const double step = v.step(vertex);
  vertex.position[v.random.below(2)] += step;
}

void slide_vertex(Victim& v) {
  Vertex& vertex = v.vertex();
  const Vertex to = v.vertex();
  vertex = towards(vertex, to, v.share() * (v.random.one_in(4) ? -0.5 : 0.5));
}

void move_along_sight(Victim& v) {
  const double size = 1 + 4 * v.share();
  const double factor = v.random.pick({size, size, 1 / size, 1 / size, -1.0});
  for (double& x : v.vertex().position) x *= factor;
}

void swap_vertices(Victim& v) {
  Vertex& one = v.vertex();
  std::swap(one, v.vertex());
}

void move_piece(Victim& v) {
  Piece& piece = v.piece();
  const double step = v.step(is_standard(v.input.volume) ? Vertex{{0, 0, 0, 1}} : piece[0]);
  const std::size_t axis = v.random.below(3);
  for (Vertex& vertex : piece) vertex.position[axis] += step * vertex.position[3];
}

void spoil_depth(Victim& v) {
  Vertex& vertex = v.vertex();
  vertex.position[2] += v.step(vertex) / 2;
}

void spoil_attribute(Victim& v) {
  auto& values = v.vertex().attributes;
  if (values.empty()) return;
  double& value = *v.place_in(values);
  value += v.share() * (value == 0 ? 1 : -value);
}

// Adds the visible part of another primitive. That is either made of the input's vertices, which
// can fill a notch of a concave ring, or has nothing to do with the input.
void add_piece(Victim& v) {
  Case other = v.input;
  detail::drop_matrix_and_rectangle(other);
  other.roles.clear();
  other.vertices.resize(std::min<std::size_t>(other.vertices.size(), 3));
  other.primitive = primitive_of(other.vertices.size());
  const bool related = v.input.vertices.size() > 3 && !v.random.one_in(4);
  const auto [left, bottom, right, top] = v.input.volume.window;
  for (Vertex& vertex : other.vertices) {
    vertex = v.random.pick(v.input.vertices);
    if (related) continue;
    const double x = v.random.real(-1, 1), y = v.random.real(-1, 1);
    vertex.position = {x, y, depth_range(other.volume.convention)[0] + 0.25, 1};
    if (other.volume.convention == Convention::window)
      vertex.position = {std::lerp(left, right, x), std::lerp(bottom, top, y), 0, 1};
    if (!is_standard(other.volume)) {
      vertex.position = v.random.pick(v.input.vertices).position;
      for (std::size_t k = 0; k < 3; ++k) vertex.position[k] += v.step(vertex);
    }
    detail::fit_output(vertex, other);
  }
  for (const Piece& piece : right_pieces(other, v.profile, false)) v.pieces.push_back(piece);
}

void skip_plane(Victim& v) {
  Profile looser = v.profile;
  looser.unclipped.emplace_back(v.random.pick({"left", "right", "bottom", "top", "near", "far"}));
  Case other = v.input;
  if (v.random.one_in(2)) other.volume.planes.clear();
  v.pieces = v.random.one_in(3) ? Pieces{v.input.vertices} : right_pieces(other, looser, true);
}

struct Damage {
  std::string_view name;
  void (*apply)(Victim& v);
};

// The first two can also damage an empty answer.
constexpr std::array damage_table{
    Damage{"add piece", add_piece},
    Damage{"skip plane", skip_plane},
    Damage{"drop vertex", drop_vertex},
    Damage{"add vertex", add_vertex},
    Damage{"move vertex", move_vertex},
    Damage{"slide vertex", slide_vertex},
    Damage{"along sight", move_along_sight},
    Damage{"swap vertices", swap_vertices},
    Damage{"move piece", move_piece},
    Damage{"turn piece", [](Victim& v) { std::ranges::reverse(v.piece()); }},
    Damage{"drop piece", [](Victim& v) { v.pieces.erase(v.place_in(v.pieces)); }},
    Damage{"drop all", [](Victim& v) { v.pieces.clear(); }},
    Damage{"piece twice", [](Victim& v) { v.pieces.push_back(Piece(v.piece())); }},
    Damage{"depth", spoil_depth},
    Damage{"attribute", spoil_attribute}};

Answer as_sent(const Pieces& pieces, const Damaged& made) {
  Answer answer;
  for (const Piece& piece : in_output_form(pieces, made.input, made.profile))
    answer.vertices.insert(answer.vertices.end(), piece.begin(), piece.end());
  for (Vertex& vertex : answer.vertices) {
    detail::fit_output(vertex, made.input);
    if (made.input.scalar != Scalar::i32) continue;
    for (double& x : vertex.position) x = std::clamp(x, -0x1p31, 0x1p31 - 1);
  }
  return answer;
}

}  // namespace

Damaged damaged_answer(std::uint64_t seed, std::uint64_t index, int edition, const Setup* setup) {
  Random random(seed, index);
  while (true) {
    Damaged made = draw_case(random, edition, setup);
    const Profile& profile = made.profile;
    const bool has_freedom =
        profile.guard_band > 1 || profile.min_w > 0 || !profile.unclipped.empty();
    Pieces pieces = right_pieces(made.input, profile, has_freedom && random.one_in(2));
    // Damage to a ring shows in all of its triangles, and damage to a triangle in that one.
    if (random.one_in(2)) pieces = in_output_form(pieces, made.input, profile);
    made.right = as_sent(pieces, made);
    made.must_accept = is_beyond_blame(made.input, profile);
    for (int tries = 0; tries < 8; ++tries) {
      const Damage& damage =
          damage_table.at(random.below(pieces.empty() ? 2 : damage_table.size()));
      Victim victim{random, made.input, profile, pieces};
      damage.apply(victim);
      made.damage = damage.name;
      made.damaged = as_sent(victim.pieces, made);
      if (!are_identical(made.right, made.damaged)) return made;
    }
  }
}

}  // namespace clipcheck::audit
