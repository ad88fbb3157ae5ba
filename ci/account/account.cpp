#include "account/account.hpp"

#include <functional>

#include "account/placed_answer.hpp"
#include "account/solid_account.hpp"
#include "clipcheck/oracle/detail/incidence.hpp"
#include "formats/matrix_json.hpp"
#include "model/given.hpp"

namespace clipcheck::detail {
namespace {

// Six planes cut a quadrilateral to at most ten corners.
constexpr std::size_t most_vertex_rows = 8;
constexpr std::size_t most_corner_rows = 10;

// The exact sum for the facing grows with the square of the number of corners.
constexpr std::size_t most_corners_for_facing = 200;

using Signs = std::vector<std::int8_t>;

bool is_rejection(Fate fate) { return fate > Fate::touches; }

class Accountant {
 public:
  Accountant(const Record& record, const Display& display)
      : record_(record),
        display_(display),
        input_(exact_case_of(record)),
        answer_(placed_answer(record, display)),
        planes_(planes_of(input_)),
        names_(names_of_planes(planes_, space_of(input_), display.naming)),
        of_vertices_(signs_of_distances(input_.vertices, planes_)),
        of_corners_(signs_of_distances(corners(), planes_)) {
    for (std::size_t i = 0; i < input_.vertices.size(); ++i) note_vertex(i);
  }

  [[nodiscard]] Account account() const {
    Account account{.id = text_of(record_.id),
                    .primitive = input_.primitive,
                    .convention = input_.volume.convention,
                    .is_in_world = input_.matrix || input_.volume.lens.view,
                    .is_oblique = input_.volume.lens.clip_plane.has_value(),
                    .coordinates = answer_.world_size,
                    .vertices = input_.vertices.size(),
                    .corners = corners().size(),
                    .parts = split_at(corners(), answer_.exact.starts).size(),
                    .facing = facing(),
                    .rows_from_top = display_.rows_from_top,
                    .naming = display_.naming,
                    .knows_depth = display_.knows_depth};
    add_vertices(account);
    corners().empty() ? explain_rejection(account) : explain_cut(account);
    for (std::size_t i = 0; i < std::min(corners().size(), most_corner_rows); ++i)
      account.corner_rows.push_back(corner_row(i));
    if (answer_.area && !is_rejection(account.fate))
      account.area = round_to(Scalar::f64, *answer_.area);
    return account;
  }

 private:
  [[nodiscard]] const std::vector<ExactVertex>& corners() const { return answer_.exact.vertices; }

  void note_vertex(std::size_t i) {
    const bool is_behind = divisor_at(input_.vertices[i].position, input_.volume) < 0;
    is_behind_.push_back(is_behind && !input_.volume.projective);
    const bool is_mirrored = is_behind && input_.volume.projective;
    mirrored_ += is_mirrored ? 1 : 0;
    for (std::size_t p = 0; p < planes_.size(); ++p) {
      std::int8_t& sign = of_vertices_[p][i];
      // The mirrored cone has the same planes, facing the other way.
      if (is_mirrored) sign = static_cast<std::int8_t>(-sign);
      if (sign == 0 && planes_[p].open && corners().empty()) sign = -1;
    }
  }

  [[nodiscard]] bool is_in_both_cones() const {
    return mirrored_ > 0 && mirrored_ < input_.vertices.size();
  }

  [[nodiscard]] bool is_finite_vertex(std::size_t i) const {
    if (record_.finite) return true;
    const Vertex& vertex = record_.nearest.vertices[i];
    for (std::size_t k = 0; k < vertex.attributes.size(); ++k) {
      if (is_distance(input_.role(k)) && !std::isfinite(vertex.attributes[k])) return false;
    }
    return std::ranges::all_of(vertex.position, [](double x) { return std::isfinite(x); });
  }

  // If there are too many vertices to list, it lists the first few that have something to report.
  void add_vertices(Account& account) const {
    for (std::size_t i = 0; i < account.vertices; ++i) {
      VertexRow row{i, given_position(record_.nearest, i), is_finite_vertex(i)};
      row.is_behind = row.is_finite && is_behind_[i];
      for (std::size_t p = 0; p < planes_.size() && row.is_finite; ++p) {
        if (of_vertices_[p][i] < 0) row.outside.push_back(names_[p]);
      }
      account.vertices_outside += row.outside.empty() ? 0 : 1;
      const bool is_news = record_.finite ? !row.outside.empty() : !row.is_finite;
      if (account.vertices <= most_vertex_rows ||
          (is_news && account.vertex_rows.size() < most_vertex_rows))
        account.vertex_rows.push_back(std::move(row));
    }
  }

  void explain_rejection(Account& account) const {
    account.fate = Fate::not_finite;
    if (!record_.finite) return;
    account.fate = Fate::culled;
    for (std::size_t k = 0; k < input_.roles.size(); ++k) {
      const auto is_negative = [k](const ExactVertex& v) { return v.attributes[k] < 0; };
      if (input_.roles[k] != Role::cull_distance ||
          !std::ranges::all_of(input_.vertices, is_negative))
        continue;
      account.cull_attribute = k;
      return;
    }
    account.fate = Fate::behind;
    if (std::ranges::count(is_behind_, false) == 0) return;
    for (std::size_t p = 0; p < planes_.size() && !is_in_both_cones(); ++p) {
      if (std::ranges::max(of_vertices_[p]) < 0) account.planes.push_back(names_[p]);
    }
    account.fate = !account.planes.empty()    ? Fate::outside
                   : Shape(input_).is_rings() ? Fate::has_no_area
                                              : Fate::passes_by;
  }

  // A vertex may be outside a plane that plays no part, because another plane cuts more off. So a
  // plane cuts only if it bounds what is left: along an edge if that has an area, and otherwise at
  // an end.
  void explain_cut(Account& account) const {
    const Shape shape(input_);
    const bool has_area = shape.has_area() && corners().size() > 2;
    bool lies_in_a_cut = false;
    for (std::size_t p = 0; p < planes_.size(); ++p) {
      if (std::ranges::min(of_vertices_[p]) >= 0 && !is_in_both_cones()) continue;
      if (has_area ? holds_an_edge(of_corners_[p]) : std::ranges::count(of_corners_[p], 0) > 0)
        account.planes.push_back(names_[p]);
      lies_in_a_cut |= std::ranges::all_of(of_corners_[p], std::logical_not());
    }
    // A triangle that never had an area can be left without one, and still be cut.
    const bool has_shrunk =
        shape.has_area() ? !has_area && lies_in_a_cut : account.corners == account.parts;
    account.fate = account.vertices_outside == 0 && !is_in_both_cones() ? Fate::whole
                   : has_shrunk                                         ? Fate::touches
                                                                        : Fate::cut;
  }

  [[nodiscard]] std::vector<std::size_t> starts_of_pieces() const {
    const std::size_t mirrored = answer_.exact.mirrored;
    if (mirrored == 0 || mirrored == corners().size()) return answer_.exact.starts;
    return {corners().size() - mirrored};
  }

  [[nodiscard]] bool holds_an_edge(const Signs& signs) const {
    for (const auto ring : split_at(signs, starts_of_pieces())) {
      for (std::size_t i = 0; i < ring.size(); ++i) {
        if (ring[i] == 0 && ring[(i + 1) % ring.size()] == 0) return true;
      }
    }
    return false;
  }

  [[nodiscard]] std::vector<std::size_t> source_of(const Point4<Rational>& corner) const {
    const std::vector<ExactVertex>& all = input_.vertices;
    const auto same = std::ranges::find(all, corner, &ExactVertex::position);
    if (same != all.end()) return {static_cast<std::size_t>(same - all.begin())};
    for (const auto part : split_at(all, input_.starts)) {
      const auto first = static_cast<std::size_t>(part.data() - all.data());
      for (std::size_t a = 0; a + (Shape(input_).has_area() ? 0 : 1) < part.size(); ++a) {
        const std::size_t b = (a + 1) % part.size();
        if (between(part[a].position, corner, part[b].position)) return {first + a, first + b};
      }
    }
    return {};
  }

  [[nodiscard]] CornerRow corner_row(std::size_t i) const {
    CornerRow row{.world = answer_.world[i], .source = source_of(corners()[i].position)};
    if (display_.viewport) row.pixel = answer_.pixels[i];
    for (const std::size_t start : answer_.exact.starts) row.part += start <= i ? 1 : 0;
    for (std::size_t p = 0; p < planes_.size() && row.source.size() != 1; ++p) {
      // A plane that the whole edge lies in does not say where on the edge the corner is.
      const auto is_on = [&](std::size_t vertex) { return of_vertices_[p][vertex] == 0; };
      if (of_corners_[p][i] == 0 && (row.source.empty() || !std::ranges::all_of(row.source, is_on)))
        row.on.push_back(names_[p]);
    }
    return row;
  }

  [[nodiscard]] std::optional<Facing> facing() const {
    if (!has_image(space_of(input_)) || !Shape(input_).has_area() || input_.volume.projective ||
        corners().size() < 3 || corners().size() > most_corners_for_facing)
      return std::nullopt;
    std::vector<Point4<Rational>> seen;
    for (const ExactVertex& corner : corners()) {
      const auto place = place_in_image(corner.position, input_.volume, display_);
      if (!place) return std::nullopt;
      seen.push_back({(*place)[0], (*place)[1], 0, 1});
    }
    const int turn = twice_area_of(seen).sign();
    return turn > 0 ? Facing::counter_clockwise : turn < 0 ? Facing::clockwise : Facing::edge_on;
  }

  const Record& record_;
  const Display& display_;
  ExactCase input_;
  PlacedAnswer answer_;
  HalfSpaces<Rational> planes_;
  std::vector<PlaneName> names_;
  std::vector<Signs> of_vertices_, of_corners_;  // for each plane
  std::vector<bool> is_behind_;
  std::size_t mirrored_ = 0;  // how many vertices of a projective case have w < 0
};

}  // namespace

Account account_of(const Record& record, const Json& object, const Display& display) {
  Account account = is_solid(record.nearest.primitive) ? account_of_solid(record, display)
                                                       : Accountant(record, display).account();
  account.has_model = record.nearest.model ||
                      std::ranges::count(matrix_keys(object), std::string_view("model")) > 0;
  if (const auto& box = display.viewport) {
    account.viewport_size = {round_to(Scalar::f64, (*box)[2]),
                             round_to(Scalar::f64, abs((*box)[3]))};
  }
  if (is_rejection(account.fate)) account.hint = hint_on_matrix(record, object);
  return account;
}

}  // namespace clipcheck::detail
