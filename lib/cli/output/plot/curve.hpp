// The marks that stand for one curve of a plot.
#pragma once

#include "cli/output/plot/plot.hpp"
#include "cli/output/plot/ruler.hpp"
#include "formats/xml_writer.hpp"

namespace gilbert::cli {

using formats::XmlWriter;

// A panel's rectangle on the page, where y grows downward, and the axes that span it.
struct PanelFrame {
  double left, right, top, bottom;
  const Ruler& x;
  const Ruler& y;

  double page_x(double position) const { return left + position * (right - left); }
  double page_y(double position) const { return bottom - position * (bottom - top); }
};

NumberText page_length(double length);
// One command of an SVG path, such as "M3 4".
void write_step(TextWriter& path, char command, double x, double y);

// How many points it has, and whether point i can be drawn.
inline std::size_t size_of(const Curve& curve) {
  return curve.x.size() < curve.y.size() ? curve.x.size() : curve.y.size();
}
bool is_shown(const Curve& curve, std::size_t i, const Ruler& x, const Ruler& y);
// Zero where there is none.
double error_at(const Curve& curve, std::size_t i);

// `place` is the curve's place in its panel.
void draw_errors(XmlWriter& svg, const PanelFrame& frame, const Curve& curve, std::size_t place);
void draw_curve(XmlWriter& svg, const PanelFrame& frame, const Curve& curve, std::size_t place);

}  // namespace gilbert::cli
