// One square panel of a picture, and the SVG elements that pictures are made of.
#pragma once

#include <pugixml.hpp>

#include "render/svg/screens.hpp"

namespace clipcheck::detail {

constexpr double panel_side = 270;
constexpr double upper_row = 26;
constexpr double line_height = 20;
constexpr double column_at(int place) { return 44 + 320 * place; }

constexpr const char* alarm_colour = "#c4161c";

struct Pen {
  const char *stroke, *fill, *dashes;
  double width;
};

constexpr Pen input_pen{"#52606d", "none", "5 4", 1.2};
constexpr Pen exact_pen{"#2a6fc9", "#2a6fc926", "none", 4};
constexpr Pen answer_pen{"#e8590c", "#e8590c26", "none", 1.8};

/// A line of the caption, after a swatch of its colour if it has one.
struct CaptionLine {
  std::string text;
  std::string colour{};
};

/// An <svg> of the page's width, on white.
pugi::xml_node add_svg(pugi::xml_node parent, int height, std::string_view title);

pugi::xml_node add_label(pugi::xml_node parent, double x, double y, std::string_view text,
                         const char* colour = "#323f4b", const char* anchor = "start");
void add_box(pugi::xml_node parent, double x, double y, double width, double height,
             const std::string& colour);
void add_path(pugi::xml_node parent, const std::string& path, const Pen& pen);

/// Writes the caption below the upper row of panels.
void add_caption(pugi::xml_node svg, const std::vector<CaptionLine>& caption);
double row_below_caption(const std::vector<CaptionLine>& caption);

/// What is drawn later lies on top.
class Panel {
 public:
  /// Draws the frame, the title and the ticks.
  Panel(pugi::xml_node svg, double left, double top, std::string_view title, Viewpoint view,
        const Drawing& drawing);

  /// Draws and names the volume's planes, with the highlighted one in red, and shades the space
  /// behind the eye.
  void draw_volume(std::optional<PlaneRole> highlighted);

  void draw_grid(const std::vector<std::string>& colours, const Screens& screens);

  /// Puts an arrow on each edge if `directed`. Returns false if there are too many vertices to
  /// draw.
  bool draw_outlines(const std::vector<Path>& pieces, const Pen& pen, bool directed);

  /// Draws a numbered dot at each vertex.
  void draw_vertices(const Path& shape, const char* colour);

  void mark(const Vertex& vertex, const char* colour = alarm_colour);
  void mark(const Projected& spot, const char* colour = alarm_colour);

  /// Writes a few words across the top of the panel.
  void stamp(std::string_view text, const char* colour);

 private:
  [[nodiscard]] std::optional<Projected> place_of(const Vertex& vertex) const;

  Viewpoint view_;
  const Drawing& drawing_;
  pugi::xml_node node_;
};

}  // namespace clipcheck::detail
