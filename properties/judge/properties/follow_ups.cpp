// The metamorphic properties. Each makes a second case from a first that was answered rightly, and
// the second answer is then judged against its own exact answer.
#include "geometry/valid.hpp"
#include "judge/judge.hpp"

namespace clipcheck::detail {

namespace {

/// The case with each vertex moved by a map of clip space. There is none in other spaces, where w
/// must stay 1.
template <class Move>
std::optional<Case> moved(Case input, Move move) {
  if (!space_of(input).is_clip_space()) return std::nullopt;
  for (std::size_t i = 0; i < input.vertices.size(); ++i) move(input.vertices[i].position, i);
  return input;
}

}  // namespace

const Property determinism{
    .name = "determinism",
    .sentence = "The same case gets the same answer again.",
    .answers = Answers::any,
    .follow_up = [](const Exchange& first,
                    std::size_t /*variant*/) { return std::optional(first.input); },
    .variants = 1,
    .relation =
        [](const Exchange& first, const Exchange& second, const Profile& profile) {
          // A case's place in a batch can change the last bits of a pixel's values, so for batched
          // images only the coverage must be the same.
          const auto pixel = [](const Vertex& v) {
            return std::pair(v.position[0], v.position[1]);
          };
          if (profile.batched && profile.output == Output::image &&
              std::ranges::equal(first.answer.vertices, second.answer.vertices, {}, pixel, pixel))
            return Holds::yes;
          return are_identical(first.answer, second.answer) ? Holds::yes : Holds::no;
        },
    .same_case = true,
    .shows_attributes = true};

const Property w_scaling{
    .name = "w-scaling",
    .sentence = "Multiplying all coordinates by one positive factor does not change what is seen.",
    .answers = Answers::pictures,
    .follow_up =
        [](const Exchange& first, std::size_t variant) {
          return moved(first.input, [&](Vec4& p, std::size_t /*vertex*/) {
            for (double& x : p) x *= std::array{3.0, 0.1, 0x1p-24, 0x1p24}[variant];
          });
        },
    .variants = 4};

const Property vertex_scaling{
    .name = "vertex-scaling",
    .sentence = "Multiplying each vertex by its own positive factor does not change what is seen.",
    .answers = Answers::pictures,
    .follow_up =
        [](const Exchange& first, std::size_t variant) {
          return moved(first.input, [&](Vec4& p, std::size_t vertex) {
            for (double& x : p) x *= std::array{1.0, 8.0, 0.25, 3.0}[(vertex + variant) % 4];
          });
        },
    .variants = 4};

// The transform is two shears, so it is invertible and its determinant is 1.
const Property plane_transform{
    .name = "plane-transform",
    .sentence = "After an invertible transform, the output is on the transformed line or plane.",
    .answers = Answers::pictures,
    .follow_up =
        [](const Exchange& first, std::size_t variant) {
          return moved(first.input, [&](Vec4& p, std::size_t /*vertex*/) {
            p[variant] += p[(variant + 1) % 4] / 2;
            p[(variant + 2) % 4] -= p[variant] / 4;
          });
        },
    .variants = 4};

// The five variants generate all 48 symmetries of the cube. The first three mirror x, mirror y and
// swap them, which suits every kind of volume.
const Property symmetry{
    .name = "symmetry",
    .sentence = "Mirroring or turning the input within the cube does the same to the output.",
    .answers = Answers::pictures,
    .follow_up = [](const Exchange& first, std::size_t variant) -> std::optional<Case> {
      Case next = first.input;
      if (variant < 3) {
        const auto mirror = [&](Vec4& p) {
          variant == 2 ? std::swap(p[0], p[1]) : void(p[variant] *= -1);
        };
        for (Vertex& vertex : next.vertices) mirror(vertex.position);
        for (Vec4& plane : next.volume.planes) mirror(plane);
        std::vector<Vec4>& corners = next.volume.corners;
        for (Vec4& corner : corners) mirror(corner);
        if (space_of(next).has_box() && variant < 2)
          std::swap(corners[0][variant], corners[1][variant]);
        if (variant == 2) std::swap(next.volume.lens.x_slope, next.volume.lens.y_slope);
        const auto [x0, y0, x1, y1] = next.volume.window;
        next.volume.window = std::array<Vec4, 3>{
            {{-x1, y0, -x0, y1}, {x0, -y1, x1, -y0}, {y0, x0, y1, x1}}}[variant];
        return next;
      }
      const std::array range = depth_range(next.volume.convention);
      const double middle = (range[0] + range[1]) / 2.0;
      const double half = (range[1] - range[0]) / 2.0;
      return moved(std::move(next), [&](Vec4& p, std::size_t /*vertex*/) {
        const double z = (p[2] - middle * p[3]) / half;  // in the cube from -w to w
        p[2] = middle * p[3] + half * (variant == 3 ? -z : std::exchange(p[0], z));
      });
    },
    .variants = 5};

namespace {

// To be watertight, a line must be cut to the same two ends whichever way it runs. Images are
// exempt, since the rule for drawing a line leaves out the pixel at its last end.
Holds has_same_ends_backwards(const Exchange& first, const Exchange& second,
                              const Profile& profile) {
  const std::vector<Vertex>& a = first.answer.vertices;
  const std::vector<Vertex>& b = second.answer.vertices;
  const Shape shape(first.input);
  const bool is_required =
      Requirements(profile.demands).watertight && answers_of(profile) != Answers::images;
  const bool is_one_line =
      shape.is_segment() && !shape.has_parts() && !first.input.volume.projective;
  if (!is_required || !is_one_line || a.empty() || b.empty()) return Holds::yes;
  const bool same =
      a.front().position == b.back().position && a.back().position == b.front().position;
  return same || !must_be_kept(first.input, profile) ? Holds::yes : Holds::no;
}

}  // namespace

const Property vertex_rotation{
    .name = "vertex-rotation",
    .sentence = "Starting at another vertex, or going backwards, keeps the same points.",
    .answers = Answers::pictures,
    .follow_up = [](const Exchange& first, std::size_t variant) -> std::optional<Case> {
      if (first.input.vertices.size() <= std::max<std::size_t>(variant, 1)) return std::nullopt;
      Case next = first.input;
      for (const std::span<const Vertex> part : split_at(next.vertices, next.starts)) {
        const auto begin = next.vertices.begin() + (part.data() - next.vertices.data());
        if (variant == 0) std::reverse(begin, begin + std::ssize(part));
        std::rotate(begin, begin + static_cast<std::ptrdiff_t>(variant), begin + std::ssize(part));
      }
      return next;
    },
    .variants = 3,
    .relation = has_same_ends_backwards};

namespace {

std::optional<Case> part_again(const Exchange& first, std::size_t variant) {
  const auto parts = split_at(first.answer.vertices, first.answer.starts);
  if (parts.empty()) return std::nullopt;
  const std::span<const Vertex> part = variant == 0 ? parts.front() : parts.back();
  Case next = first.input;
  next.vertices.assign(part.begin(), part.end());
  next.starts.clear();
  if (next.primitive == Primitive::polyline) return next;
  if (part.size() > 1 && part.front() == part.back()) next.vertices.pop_back();
  return is_finite(next) && is_valid(next) ? std::optional(next) : std::nullopt;
}

}  // namespace

// The first or the last piece of the answer is fed back.
const Property idempotence{
    .name = "idempotence",
    .sentence = "Clipping the output again changes nothing.",
    .follow_up = [](const Exchange& first, std::size_t variant) -> std::optional<Case> {
      if (has_parts(first.input.primitive)) return part_again(first, variant);
      const std::vector<Vertex>& out = first.answer.vertices;
      const auto size = std::min<std::ptrdiff_t>(std::ssize(first.input.vertices), 3);
      if (std::ssize(out) < size) return std::nullopt;
      const auto piece = variant == 0 ? out.begin() : out.end() - size;
      Case next = first.input;
      next.vertices.assign(piece, piece + size);
      next.primitive = primitive_of(next.vertices.size());
      for (Vertex& vertex : next.vertices)
        vertex.attributes.resize(first.input.vertices[0].attributes.size());
      return next;
    },
    .variants = 2};

}  // namespace clipcheck::detail
