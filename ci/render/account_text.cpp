// Puts the account of one case into words.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "account/display.hpp"
#include "formats/strings.hpp"
#include "render/account_forms.hpp"
#include "render/words.hpp"

namespace clipcheck::detail {
namespace {

using Cells = std::vector<std::string>;

// Such as "a, b and c". A clip polygon may have 1,000 edges, so a long list is cut short.
std::string short_list(Cells items) {
  constexpr std::size_t most = 6;
  if (const std::size_t count = items.size(); count > most) {
    items.resize(most - 2);
    items.push_back(fmt::format("{} more", count - items.size()));
  }
  if (items.size() < 2) return items.empty() ? "" : items[0];
  return fmt::format("{} and {}", fmt::join(items.begin(), items.end() - 1, ", "), items.back());
}

// Such as "the left and near planes and user plane 0".
std::string planes_in_words(const std::vector<PlaneName>& planes, const Account& account) {
  Cells named, edges, user, distances;
  for (const PlaneName& plane : planes) {
    const std::string number = std::to_string(plane.number);
    if (plane.role == PlaneRole::edge) {
      edges.push_back(number);
    } else if (plane.role == PlaneRole::user) {
      user.push_back(number);
    } else if (plane.role == PlaneRole::distance) {
      distances.push_back(number);
    } else {
      const bool is_oblique = account.is_oblique && plane.role == PlaneRole::near_plane;
      named.push_back(is_oblique ? "oblique near" : label_of(plane));
    }
  }
  Cells groups;
  const auto add = [&](const Cells& items, fmt::format_string<std::string, const char*> form) {
    if (items.empty()) return;
    groups.push_back(fmt::format(form, short_list(items), items.size() > 1 ? +"s" : +""));
  };
  add(named, "the {} plane{}");
  add(edges, "window edge{1} {0}");
  add(user, "user plane{1} {0}");
  add(distances, "the clip distance{1} in attribute{1} {0}");
  return fmt::format("{}", fmt::join(groups, ", and "));
}

std::string fate_in_words(const Account& account) {
  const std::string planes = planes_in_words(account.planes, account);
  const char* every = account.vertices == 1 ? "it is" : "every vertex is";
  switch (account.fate) {
    case Fate::whole:
      return "kept whole";
    case Fate::cut:
      return planes.empty() ? "cut" : "cut by " + planes;
    case Fate::touches:
      return "only touches " + (planes.empty() ? "the volume" : planes);
    case Fate::not_finite:
      return "rejected, because a vertex is not finite";
    case Fate::culled:
      return fmt::format(
          "rejected, because the cull distance in attribute {} is negative at every vertex",
          account.cull_attribute);
    case Fate::behind:
      return fmt::format("rejected, because {} behind the eye", every);
    case Fate::outside:
      return fmt::format("rejected, because {} outside {}", every, planes);
    case Fate::has_no_area:
      return "rejected, because they enclose no area inside the window";
    case Fate::passes_by:
      break;
  }
  return "rejected, because it misses the volume, though no one plane has every vertex outside";
}

std::string fate_of_solid_in_words(const Account& account) {
  const std::string planes = planes_in_words(account.planes, account);
  switch (account.fate) {
    case Fate::whole:
      return "visible, and wholly inside";
    case Fate::cut:
      return "visible, and crosses " + planes;
    case Fate::touches:
      return "visible, but only touches " + planes;
    case Fate::outside:
      return "not visible, because all of it is outside " + planes;
    case Fate::not_finite:
      return "not visible, because it is not finite";
    default:
      return "not visible, though no one plane has all of it outside";
  }
}

std::vector<Vec4> ends_of_solid(const SolidRows& solid) {
  const auto [low, high] = box_round(Case{.box = solid.box, .sphere = solid.sphere});
  return {{low[0], low[1], low[2]}, {high[0], high[1], high[2]}};
}

// Six digits, or more if it takes more to tell the points apart, as on a map.
int digits_for(const Account& account) {
  std::vector<Vec4> points;
  for (const VertexRow& row : account.vertex_rows) points.push_back(row.given);
  for (const CornerRow& row : account.corner_rows) points.push_back(row.world);
  if (account.solid) points = ends_of_solid(*account.solid);
  double largest = 0;
  double extent = 0;
  for (const Vec4& p : points) {
    for (std::size_t k = 0; k < account.coordinates; ++k) {
      if (!std::isfinite(p[k] - points[0][k])) continue;
      largest = std::max(largest, std::abs(p[k]));
      extent = std::max(extent, std::abs(p[k] - points[0][k]));
    }
  }
  int digits = 6;
  for (; digits < 17 && extent > 0 && largest > 100 * extent; extent *= 10) ++digits;
  // An exponent would be longer than the whole number.
  return largest >= 1e6 && largest < 1e10 ? std::max(digits, 10) : digits;
}

std::string short_point(const Vec4& p, const Account& account) {
  Cells numbers;
  for (std::size_t k = 0; k < account.coordinates; ++k)
    numbers.push_back(std::isnan(p[k]) ? "nan"
                                       : fmt::format("{:.{}g}", p[k] + 0.0, digits_for(account)));
  return fmt::format("({})", fmt::join(numbers, ", "));
}

std::string short_pixel(const std::optional<std::array<double, 2>>& pixel) {
  if (!pixel) return "none";
  const auto hundredths = [](double x) { return std::round(100 * x) / 100 + 0.0; };
  return fmt::format("({:.10g}, {:.10g})", hundredths((*pixel)[0]), hundredths((*pixel)[1]));
}

std::string aligned_rows(const std::vector<Cells>& rows) {
  std::vector<std::size_t> widths(rows[0].size());
  for (const Cells& row : rows) {
    for (std::size_t k = 0; k + 1 < row.size(); ++k) widths[k] = std::max(widths[k], row[k].size());
  }
  std::string text;
  for (const Cells& row : rows) {
    for (std::size_t k = 0; k < row.size(); ++k) text += fmt::format("  {:{}}", row[k], widths[k]);
    text += '\n';
  }
  return text;
}

const char* space_in_words(const Account& account) {
  const Space& space = space_of(account.convention);
  if (account.is_in_world) return account.has_model ? "model space" : "world space";
  return space.is_clip_space() ? "clip space" : space.has_lens() ? "view space" : "position";
}

std::string vertex_table_text(const Account& account) {
  std::vector<Cells> rows{{"vertex", space_in_words(account), "where"}};
  for (const VertexRow& row : account.vertex_rows) {
    rows.push_back({std::to_string(row.index), short_point(row.given, account),
                    !row.is_finite        ? "not finite"
                    : row.is_behind       ? "behind the eye"
                    : row.outside.empty() ? "inside"
                                          : "outside " + planes_in_words(row.outside, account)});
  }
  std::string table = account.vertex_rows.empty() ? "" : aligned_rows(rows);
  if (account.vertex_rows.size() == account.vertices) return table;
  return table + fmt::format("  Vertices outside the volume: {} of {}.\n", account.vertices_outside,
                             account.vertices);
}

std::string source_in_words(const CornerRow& row, const Account& account) {
  if (row.source.size() == 1) return fmt::format("vertex {}", row.source[0]);
  const std::string place =
      row.source.empty() ? "the interior" : fmt::format("edge {}-{}", row.source[0], row.source[1]);
  return row.on.empty() ? place : place + " at " + planes_in_words(row.on, account);
}

std::string corner_table_text(const Account& account) {
  if (account.corners == 0) return {};
  std::vector<Cells> rows{{"corner", space_in_words(account), "pixel", "part", "from"}};
  for (const CornerRow& row : account.corner_rows) {
    rows.push_back({std::to_string(rows.size() - 1), short_point(row.world, account),
                    short_pixel(row.pixel), std::to_string(row.part),
                    source_in_words(row, account)});
  }
  for (Cells& row : rows) {
    if (account.parts < 2) row.erase(row.begin() + 3);
    if (!account.viewport_size) row.erase(row.begin() + 2);
  }
  if (account.corner_rows.size() == account.corners) return aligned_rows(rows);
  return aligned_rows(rows) +
         fmt::format("  These are the first {} of {} corners{}.\n", account.corner_rows.size(),
                     account.corners,
                     account.parts > 1 ? ", in " + counted(account.parts, "part") : "");
}

// Six digits, or more if the span is short beside its ends. One that is mere rounding gets no more.
std::string span_in_words(double low, double high) {
  const double share = (high - low) / std::max(std::abs(low), std::abs(high));
  const int digits =
      share > 1e-14 ? std::max(6, 3 - static_cast<int>(std::log10(std::min(share, 1.0)))) : 6;
  return fmt::format("from {0:.{2}g} to {1:.{2}g}", low + 0.0, high + 0.0, digits);
}

std::string solid_table_text(const Account& account) {
  const SolidRows& solid = account.solid.value();
  const Space& space = space_of(account.convention);
  const std::vector<Vec4> ends = ends_of_solid(solid);
  std::string numbers =
      fmt::format("min {}, max {}", short_point(ends[0], account), short_point(ends[1], account));
  if (const auto& sphere = solid.sphere) {
    const auto [x, y, z] = sphere->center;
    numbers =
        fmt::format("center {}, radius {:.6g}", short_point({x, y, z}, account), sphere->radius);
  }
  std::vector<Cells> rows{{space_in_words(account), numbers}};
  if (const std::optional<Vec4>& b = solid.bounds) {
    const char* divided = space.is_clip_space() ? " / w" : "";
    rows.push_back(
        {"bounds", fmt::format("x{0} {1}, y{0} {2}", divided, span_in_words((*b)[0], (*b)[2]),
                               span_in_words((*b)[1], (*b)[3]))});
  }
  if (const std::optional<Vec4>& b = solid.pixel_bounds)
    rows.push_back({"in pixels", fmt::format("from {} to {}", short_pixel({{(*b)[0], (*b)[1]}}),
                                             short_pixel({{(*b)[2], (*b)[3]}}))});
  if (const auto& depth = solid.depth_range) {
    const char* what = space.is_clip_space() ? "z / w" : space.divides_by_z() ? "distance" : "z";
    rows.push_back(
        {"depth range", fmt::format("{} {}", what, span_in_words((*depth)[0], (*depth)[1]))});
  }
  if (solid.area)
    rows.push_back({"area", fmt::format("{:.6g}{}", *solid.area,
                                        has_image(space) ? ", where the whole screen has 4" : "")});
  return aligned_rows(rows);
}

Cells notes_on_solid(const SolidRows& solid, const Account& account) {
  Cells notes;
  if (account.fate == Fate::passes_by)
    notes.push_back(fmt::format("It crosses {}, so a test of each plane alone keeps it.",
                                planes_in_words(account.planes, account)));
  if (solid.is_behind) notes.emplace_back("All of it is behind the eye.");
  if (solid.crosses_eye_plane)
    notes.emplace_back("Part of it is behind the eye, so it must be cut before it is projected.");
  return notes;
}

// Whether the account names either of two planes.
bool names_either(const Account& account, PlaneRole one, PlaneRole other) {
  const auto has_one = [&](const std::vector<PlaneName>& planes) {
    return std::ranges::any_of(
        planes, [&](const PlaneName& p) { return p.role == one || p.role == other; });
  };
  return has_one(account.planes) ||
         std::ranges::any_of(account.vertex_rows, [&](const VertexRow& row) {
           return !row.is_behind && has_one(row.outside);
         });
}

Cells notes_on_names(const Account& account) {
  Cells notes;
  const Space& space = space_of(account.convention);
  if (space.is_clip_space() && names_either(account, PlaneRole::near_plane, PlaneRole::far_plane)) {
    const int end = space.depth[space.depth_descends() != account.naming.reversed_z ? 1 : 0];
    const char* z = end < 0 ? "-w" : end > 0 ? "w" : "0";
    if (!account.knows_depth) {
      notes.push_back(fmt::format(
          "The near plane is z = {}. If you use reversed Z, swap \"near\" and \"far\".", z));
    } else if (account.naming.reversed_z) {
      notes.push_back(fmt::format("The depth is reversed, so the near plane is z = {}.", z));
    }
  }
  if (space.is_clip_space() && account.naming.y_down &&
      names_either(account, PlaneRole::top, PlaneRole::bottom))
    notes.emplace_back("The y axis runs down the image, so the bottom plane is y = w.");
  return notes;
}

Cells notes_on(const Account& account) {
  Cells notes = account.solid ? notes_on_solid(*account.solid, account) : Cells{};
  if (account.area)
    notes.push_back(fmt::format("What is left has an area of {:.6g}.", *account.area));
  if (account.facing) {
    notes.emplace_back(std::array{"In the image, the corners run counter-clockwise.",
                                  "In the image, the corners run clockwise.",
                                  "In the image, it has no area."}
                           .at(static_cast<std::size_t>(*account.facing)));
  }
  if (account.viewport_size &&
      (account.solid ? account.solid->bounds.has_value() : account.corners > 0)) {
    notes.push_back(fmt::format("The viewport is {} by {}, and pixels count from the {} left.",
                                (*account.viewport_size)[0], (*account.viewport_size)[1],
                                account.rows_from_top ? "top" : "bottom"));
  }
  std::ranges::move(notes_on_names(account), std::back_inserter(notes));
  if (Cells keys = account.hint.transposed; !keys.empty()) {
    for (std::string& key : keys) key = '"' + key + '"';
    notes.push_back(fmt::format(
        "Hint: {} look{} transposed. With rows and columns swapped, something is visible.",
        short_list(keys), keys.size() > 1 ? "" : "s"));
  }
  if (account.hint.has_gl_depth)
    notes.emplace_back(
        "Hint: it is visible in OpenGL, whose depth starts at z = -w. Is the matrix made for "
        "that?");
  return notes;
}

}  // namespace

std::string label_of(const PlaneName& name) {
  using enum PlaneRole;
  if (name.role == edge) return fmt::format("edge {}", name.number);
  if (name.role == user) return fmt::format("plane {}", name.number);
  if (name.role == w) return "w = 0";
  if (!name.of_a_box) return std::string(name_of(name.role));
  const bool is_least = name.role == left || name.role == bottom || name.role == back;
  const char axis = name.role == left || name.role == right   ? 'x'
                    : name.role == bottom || name.role == top ? 'y'
                                                              : 'z';
  return fmt::format("{} {}", is_least ? "min" : "max", axis);
}

std::string account_text(const Account& account) {
  std::string text = fmt::format("case {} ({}): ", printable(account.id), name(account.primitive));
  text += account.solid ? fate_of_solid_in_words(account) + '\n' + solid_table_text(account)
                        : fate_in_words(account) + '\n' + vertex_table_text(account) +
                              corner_table_text(account);
  for (const std::string& note : notes_on(account)) text += "  " + note + '\n';
  return text;
}

}  // namespace clipcheck::detail
