// An account of what clipping does to one primitive. It is short however large the case is.
#pragma once

#include <string>

#include "account/matrix_hint.hpp"
#include "account/plane_names.hpp"

namespace clipcheck::detail {

enum class Fate {
  whole,
  cut,
  touches,      ///< what is left has no area, or no length
  not_finite,   ///< this and the rest are the reasons for a rejection
  culled,       ///< by a cull distance
  behind,       ///< every vertex is behind the eye
  outside,      ///< every vertex is outside one plane
  has_no_area,  ///< rings, of which only area is kept
  passes_by,    ///< no one plane has every vertex outside it
};

struct VertexRow {
  std::size_t index = 0;
  Vec4 given{};  ///< in world space, if the case has a matrix
  bool is_finite = true, is_behind = false;
  std::vector<PlaneName> outside{};
};

struct CornerRow {
  Vec4 world{};
  std::optional<std::array<double, 2>> pixel{};
  std::size_t part = 0;
  /// The vertex that it is, or the two ends of the edge that it is on, or nothing.
  std::vector<std::size_t> source{};
  std::vector<PlaneName> on{};  ///< the planes that it lies in, unless it is a vertex
};

/// Which way the corners go round in the image, as a viewer sees it.
enum class Facing { counter_clockwise, clockwise, edge_on };

struct SolidRows {
  std::optional<BasicBox<double>> box{};
  std::optional<BasicSphere<double>> sphere{};
  bool is_behind = false;          ///< all of it is behind the eye
  bool crosses_eye_plane = false;  ///< only some of it is
  /// Of the visible part, in the order xmin, ymin, xmax, ymax.
  std::optional<Vec4> bounds{}, pixel_bounds{};
  std::optional<std::array<double, 2>> depth_range{};
  std::optional<double> area{};
};

struct Account {
  std::string id;
  Primitive primitive = Primitive::triangle;
  Convention convention = Convention::gl;
  bool is_in_world = false;  ///< the case has a matrix, or a camera with a pose
  bool has_model = false;    ///< its vertices have yet to go through a `model` matrix
  bool is_oblique = false;   ///< the near plane is a camera's `clip_plane`
  std::size_t coordinates = 4;

  Fate fate = Fate::whole;
  std::vector<PlaneName> planes{};  ///< those that cut it, or that have every vertex outside
  std::size_t cull_attribute = 0;

  /// The counts are of all, and the rows are of a few.
  std::size_t vertices = 0, vertices_outside = 0, corners = 0, parts = 0;
  std::vector<VertexRow> vertex_rows{};
  std::vector<CornerRow> corner_rows{};

  std::optional<SolidRows> solid{};  ///< a solid has these in place of vertices and corners

  std::optional<double> area{};
  std::optional<Facing> facing{};
  std::optional<std::array<double, 2>> viewport_size{};
  bool rows_from_top = false;
  PlaneNaming naming{};
  bool knows_depth = true;
  MatrixHint hint{};
};

struct Display;

/// `object` is what the record was read from.
Account account_of(const Record& record, const Json& object, const Display& display);

}  // namespace clipcheck::detail
