// Line plots as SVG.
#pragma once

#include <cstdint>

#include "formats/text_writer.hpp"
#include "gilbert/span.hpp"

namespace gilbert::cli {

using formats::NumberText;
using formats::TextWriter;

enum class Stroke : std::uint8_t { solid, dashed, dotted, points };
enum class Scale : std::uint8_t { linear, log };

// A point that its axes cannot show (not finite, or not positive on a log axis) leaves a gap.
struct Curve {
  const char* label = "";  // for the legend, which leaves out empty ones
  Span<const double> x{}, y{};
  Span<const double> error{};  // if given, a band (for points, a bar) from y - error to y + error
  Stroke stroke = Stroke::solid;
  int colour = -1;  // from a palette of six; by default, the curve's place in its panel
};

// Its range fits the curves.
struct Axis {
  const char* label = "";
  Scale scale = Scale::linear;
};

struct Panel {
  Axis y{};
  Span<const Curve> curves{};
  double height = 1;  // 1 suits a panel alone, and 0.5 a difference below another panel
};

// Panels stand one above the other and share the x axis. All text is plain UTF-8.
struct Plot {
  const char* title = "";
  Axis x{};
  Span<const Panel> panels{};
};

// Plots that each have their own axes, two abreast.
struct PlotSheet {
  const char* title = "";
  Span<const Plot> plots{};
};

void write_svg(TextWriter& out, const Plot& plot);
void write_svg(TextWriter& out, const PlotSheet& sheet);

}  // namespace gilbert::cli
