#include "cli/output/plot/curve.hpp"

#include <cmath>

namespace gilbert::cli {
namespace {

// From Okabe and Ito's palette, which colour-blind readers can tell apart.
const char* colour_of(const Curve& curve, std::size_t place) {
  static constexpr char kPalette[][8] = {"#0072b2", "#d55e00", "#009e73",
                                         "#cc79a7", "#e69f00", "#333333"};
  return kPalette[(curve.colour < 0 ? place : static_cast<std::size_t>(curve.colour)) % 6];
}

// Draws through points of a curve, leaving out steps too small to see.
class Pen {
 public:
  Pen(TextWriter& path, const PanelFrame& frame, const Curve& curve)
      : path_(path), frame_(frame), curve_(curve) {}

  // To point i, moved by `errors` times its error.
  void go(char command, std::size_t i, double errors = 0) {
    const double x = frame_.page_x(frame_.x.position(curve_.x[i]));
    const double y = frame_.page_y(frame_.y.position(curve_.y[i] + errors * error_at(curve_, i)));
    if (command == 'L' && std::fabs(x - x_) + std::fabs(y - y_) < 0.25) return;
    write_step(path_, command, x, y);
    x_ = x;
    y_ = y;
  }

  // Calls visit(first, end) for each longest run of points that can be shown.
  template <class Visit>
  void for_each_run(Visit visit) const {
    for (std::size_t first = 0; first < size_of(curve_); ++first) {
      std::size_t end = first;
      while (end < size_of(curve_) && is_shown(curve_, end, frame_.x, frame_.y)) ++end;
      if (end > first) visit(first, end);
      first = end;
    }
  }

 private:
  TextWriter& path_;
  const PanelFrame& frame_;
  const Curve& curve_;
  double x_ = 0, y_ = 0;
};

bool is_points(const Curve& curve) { return curve.stroke == Stroke::points || size_of(curve) == 1; }

}  // namespace

NumberText page_length(double length) { return NumberText::trimmed(length, 2); }

void write_step(TextWriter& path, char command, double x, double y) {
  path << command << page_length(x) << ' ' << page_length(y);
}

bool is_shown(const Curve& curve, std::size_t i, const Ruler& x, const Ruler& y) {
  return x.shows(curve.x[i]) && y.shows(curve.y[i]);
}

double error_at(const Curve& curve, std::size_t i) {
  return i < curve.error.size() && std::isfinite(curve.error[i]) ? curve.error[i] : 0;
}

void draw_errors(XmlWriter& svg, const PanelFrame& frame, const Curve& curve, std::size_t place) {
  if (curve.error.empty()) return;
  const bool bars = is_points(curve);
  svg.begin("path").attribute(bars ? "stroke" : "fill", colour_of(curve, place));
  svg.attribute("opacity", bars ? "1" : "0.22");
  Pen pen(svg.begin_attribute("d"), frame, curve);
  pen.for_each_run([&](std::size_t first, std::size_t end) {
    for (std::size_t i = first; i < end; ++i) {
      pen.go(bars || i == first ? 'M' : 'L', i, 1);
      if (bars) pen.go('L', i, -1);
    }
    for (std::size_t i = end; !bars && i > first; --i) pen.go('L', i - 1, -1);
  });
  svg.end_attribute().end("path");
}

void draw_curve(XmlWriter& svg, const PanelFrame& frame, const Curve& curve, std::size_t place) {
  const bool points = is_points(curve);
  svg.begin("path").attribute("fill", "none").attribute("stroke", colour_of(curve, place));
  svg.attribute("stroke-width", points ? "5.5" : "1.7");
  if (curve.stroke == Stroke::dashed) svg.attribute("stroke-dasharray", "6 5");
  if (curve.stroke == Stroke::dotted) svg.attribute("stroke-dasharray", "0.5 3.5");

  TextWriter& path = svg.begin_attribute("d");
  Pen pen(path, frame, curve);
  pen.for_each_run([&](std::size_t first, std::size_t end) {
    for (std::size_t i = first; i < end; ++i) {
      const bool starts = points || i == first;
      pen.go(starts ? 'M' : 'L', i);
      if (starts) path << "h.01";  // with round caps, a dot
    }
  });
  svg.end_attribute().end("path");
}

}  // namespace gilbert::cli
