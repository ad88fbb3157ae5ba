#include "render/svg/chart.hpp"

#include <algorithm>
#include <cmath>

#include "render/forms.hpp"
#include "render/svg/panel.hpp"
#include "run/reach.hpp"

namespace clipcheck::detail {
namespace {

// The scenes of one size, whatever their surface and direction of Z.
struct SizeTotal {
  double cases = 0, wrong = 0, pixels = 0;
};
using SizeTotals = std::array<SizeTotal, decades>;

constexpr double chart_step = panel_side / decades;
constexpr double error_base = 170;  // where an error of 1 pixel or less is
constexpr double error_decade = 34;
constexpr double share_base = 275;
constexpr double share_height = 60;
constexpr Pen rule_pen{"#dde2e8", "none", "none", 1};

double chart_x(double decade) { return (decade + 0.5) * chart_step; }

void add_chart_axes(pugi::xml_node chart) {
  const auto rule = [&](double y, std::string_view text) {
    add_path(chart, fmt::format("M0 {}h{}", y, panel_side), rule_pen);
    add_label(chart, -4, y + 4, text, "#66727f", "end");
  };
  constexpr std::array errors{"≤ 1", "10", "100", "1,000"};
  for (std::size_t i = 0; i < errors.size(); ++i)
    rule(error_base - error_decade * static_cast<double>(i), errors[i]);
  rule(share_base, "0");
  add_label(chart, 0, 50, "worst error in pixels, where no rule is broken");
  add_label(chart, 0, share_base - share_height - 19, "scenes over 1 pixel off");
  constexpr std::array<const char*, decades> sizes{"1", "10", "100", "1e3", "1e4", "1e5", "1e6"};
  for (int i = 0; i < decades; ++i)
    add_label(chart, chart_x(i), share_base + 14, sizes.at(i), "#66727f", "middle");
  add_label(chart, panel_side / 2, share_base + 30, "size of the scene", "#323f4b", "middle");
}

void add_chart_data(pugi::xml_node chart, const SizeTotals& totals) {
  std::string line;
  for (int i = 0; i < decades; ++i) {
    const auto [cases, wrong, pixels] = totals.at(i);
    if (cases <= 0) continue;
    const double share = wrong / cases;
    add_box(chart, chart_x(i) - 12, share_base, 24, -share * share_height, "#e8590c");
    add_label(chart, chart_x(i), share_base - share * share_height - 3,
              share > 0 && share < 0.01 ? "<1%" : fmt::format("{:.0f}%", 100 * share), "#323f4b",
              "middle");
    // The error of a scene that breaks a property is not kept.
    if (wrong > 0 && pixels <= 1) continue;
    const double y = error_base - error_decade * std::log10(std::clamp(pixels, 1.0, 2500.0));
    line += fmt::format("{}{:.1f} {:.1f}", line.empty() ? 'M' : 'L', chart_x(i), y);
    add_box(chart, chart_x(i) - 3, y - 3, 6, 6, "#e8590c");
  }
  add_path(chart, line, {"#e8590c", "none", "none", 1.8});
}

// A bar over the sizes that are drawn right.
void add_reach_bar(pugi::xml_node chart, double y, std::string_view whose, double units,
                   const char* colour) {
  const double width = units >= 1 ? (std::log10(units) + 1) * chart_step : 0;
  add_box(chart, 0, y, width, 15, colour);
  add_label(chart, 3, y + 11.5,
            fmt::format("{}: {}", whose, units >= 1 ? with_commas(units) : "none"));
}

}  // namespace

void add_scene_charts(pugi::xml_node parent, const ClipperReport& clipper) {
  std::map<Scalar, std::map<Sight, SizeTotals>> totals;
  for (const auto& [setting, cell] : clipper.totals.scenes) {
    SizeTotal& total = totals[setting.scalar][setting.sight].at(setting.decade);
    total = {total.cases + static_cast<double>(cell.cases),
             total.wrong + static_cast<double>(cell.wrong), std::max(total.pixels, cell.pixels)};
  }
  constexpr std::array titles{"open scenes", "the eye close to a surface",
                              "the far plane in the scene"};
  for (const auto& [scalar, sights] : totals) {
    const pugi::xml_node svg = add_svg(parent, 356, "Error against the size of the scene");
    int left = 44;
    for (const auto& [sight, sizes] : sights) {
      const char* title = titles.at(static_cast<std::size_t>(sight));
      add_label(svg, left, 26, fmt::format("{}, {}", name(scalar), title))
          .append_attribute("font-weight") = "600";
      const pugi::xml_node chart = add_element(
          svg, "g", {{"transform", fmt::format("translate({})", left)}, {"font-size", "11"}});
      left += 320;
      add_chart_axes(chart);
      add_chart_data(chart, sizes);
      for (const Reach& reach : clipper.reaches) {
        if (reach.scalar != scalar || reach.sight != sight) continue;
        add_reach_bar(chart, share_base + 40, "reach", reach.clipper, "#fbd0b5");
        add_reach_bar(chart, share_base + 58, "the textbook clipper", reach.textbook, "#c9dcf5");
      }
    }
  }
}

}  // namespace clipcheck::detail
