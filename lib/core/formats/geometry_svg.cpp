// A drawing of the window. Shapes are clipped here, since viewers fail on far coordinates.
#include "base/hash.hpp"
#include "formats/geometry_files.hpp"
#include "tessellation/geometry.hpp"

namespace gilbert::formats {
namespace {

using tessellation::Box;
using tessellation::point_of;

constexpr double kPageSide = 800;
constexpr double kPageMargin = 2;
constexpr const char* kInk = "#1c2430";
constexpr const char* kSeedInk = "#c2382b";
constexpr const char* kCellFills[] = {"#f3e3c3", "#cfe0ea", "#dbe8cf", "#f2d3c4",
                                      "#ddd6e8", "#fbf5e6", "#b9d2d9", "#ebcf9f"};

class WindowDrawing {
 public:
  WindowDrawing(const TessellationParams& params, double seeds, TextWriter& out)
      : out_(out),
        window_(Box::of(params.window)),
        periodic_(params.boundary == Boundary::torus),
        scale_(kPageSide / window_.longer_side()) {
    const double spacing = scale_ * std::sqrt(window_.area() / std::max(seeds, 1.0));
    stroke_ = std::clamp(spacing / 24, 0.001, 1.6);
    decimals_ = stroke_ > 0.5 ? 2 : stroke_ > 0.05 ? 3 : 4;
  }

  void begin(const TessellationParams& params) {
    const Point size = scale_ * window_.size();
    const Point page = size + 2 * Point{kPageMargin, kPageMargin};
    out_ << R"(<svg xmlns="http://www.w3.org/2000/svg")";
    attribute("width", page.x).attribute("height", page.y);
    out_ << " viewBox=\"" << -kPageMargin << ' ' << -kPageMargin << ' ' << number(page.x) << ' '
         << number(page.y) << "\">\n<title>Gilbert tessellation: " << name_of_model(params.model)
         << " model, " << name_of(params.boundary) << "</title>\n<rect";
    attribute("width", size.x).attribute("height", size.y);
    out_ << " fill=\"#fff\"/>\n";
  }

  void begin_group(const char* id, const char* fill, const char* stroke) {
    out_ << "<g id=\"" << id << "\" fill=\"" << fill << "\" stroke=\"" << stroke << '"';
    attribute("stroke-width", stroke_);
    out_ << ">\n";
  }

  void draw_cell(const Cell& cell) {
    Box bounds;
    for (const Point& corner : Span(cell.corners, cell.corner_count)) bounds.include(corner);
    for_each_copy(bounds, [&](const Point& shift) {
      if (!tessellation::overlaps(cell, {window_.low + shift, window_.high + shift})) return;
      out_ << "<polygon fill=\"" << kCellFills[mix(cell.id + 1) % std::size(kCellFills)]
           << "\" points=\"";
      for (std::uint32_t i = 0; i < cell.corner_count; ++i) {
        draw_side(cell.corners[i] - shift, cell.corners[(i + 1) % cell.corner_count] - shift);
      }
      out_ << "\"/>\n";
    });
  }

  void draw_line(const Line& line) {
    const Point start = point_of(line.ends[0]);
    const Point end = point_of(line.ends[1]);
    for_each_copy(Box::spanning(start, end), [&](const Point& shift) {
      const tessellation::Stretch seen = tessellation::clip(start - shift, end - shift, window_);
      if (seen.empty()) return;
      const Point from = on_page(start - shift + seen.from * (end - start));
      const Point to = on_page(start - shift + seen.to * (end - start));
      out_ << "<line";
      attribute("x1", from.x).attribute("y1", from.y).attribute("x2", to.x).attribute("y2", to.y);
      out_ << "/>\n";
    });
  }

  void draw_seed(const Line& line) {
    if (line.inside == 0) return;
    const Point at = on_page({line.seed.x, line.seed.y});
    out_ << "<circle";
    attribute("cx", at.x).attribute("cy", at.y).attribute("r", 1.7 * stroke_);
    out_ << "/>\n";
  }

  // Walls are drawn as lines. Other frames are faint, since they stop nothing.
  void end(Boundary boundary) {
    out_ << "<rect";
    attribute("width", scale_ * window_.size().x).attribute("height", scale_ * window_.size().y);
    attribute("stroke-width", boundary == Boundary::walls ? std::max(1.5 * stroke_, 1.0) : 0.8);
    out_ << R"( fill="none" stroke=")" << (boundary == Boundary::walls ? kInk : "#9aa3ad")
         << "\"/>\n</svg>\n";
  }

 private:
  NumberText number(double value) const { return NumberText::trimmed(value, decimals_); }

  WindowDrawing& attribute(const char* name, double value) {
    out_ << ' ' << name << "=\"" << number(value) << '"';
    return *this;
  }

  // The nearest point of the window, with y upward.
  Point on_page(const Point& p) const {
    return scale_ * Point{std::clamp(p.x, window_.low.x, window_.high.x) - window_.low.x,
                          window_.high.y - std::clamp(p.y, window_.low.y, window_.high.y)};
  }

  template <class Draw>
  void for_each_copy(const Box& bounds, Draw draw) const {
    const tessellation::Images images =
        periodic_ ? tessellation::images_meeting(bounds, window_) : tessellation::Images{};
    for (int y = images.y0; y <= images.y1; ++y) {
      for (int x = images.x0; x <= images.x1; ++x) {
        draw(Point{x * window_.size().x, y * window_.size().y});
      }
    }
  }

  // Cut where it passes the lines of the window's edges, a side can be pressed into the window
  // point by point, and the polygon then fills just what it filled there before.
  void draw_side(const Point& start, const Point& end) {
    const Point step = end - start;
    const double cuts[] = {(window_.low.x - start.x) / step.x, (window_.high.x - start.x) / step.x,
                           (window_.low.y - start.y) / step.y, (window_.high.y - start.y) / step.y};
    for (double done = 0; done < 1;) {
      const Point at = on_page(start + done * step);
      out_ << number(at.x) << ',' << number(at.y) << ' ';
      double next = 1;
      for (const double cut : cuts) next = cut > done && cut < next ? cut : next;
      done = next;
    }
  }

  TextWriter& out_;
  Box window_;
  bool periodic_;
  double scale_;
  double stroke_;
  int decimals_;
};

}  // namespace

Status write_svg(Tessellation& tessellation, TextWriter& out) {
  const TessellationParams& params = tessellation.params();
  const double seeds = params.source == SeedSource::poisson
                           ? params.intensity * Box::of(params.window).area()
                           : static_cast<double>(params.count);
  WindowDrawing drawing(params, seeds, out);
  drawing.begin(params);

  drawing.begin_group("cells", "none", "none");
  Status status =
      write_each<Cell>(tessellation, out, [&](const Cell& cell) { drawing.draw_cell(cell); });
  if (!status.ok()) return status;
  out << "</g>\n";

  drawing.begin_group("lines", "none", kInk);
  status = write_each<Line>(tessellation, out, [&](const Line& line) { drawing.draw_line(line); });
  if (!status.ok()) return status;
  out << "</g>\n";

  drawing.begin_group("seeds", kSeedInk, "none");
  status = write_each<Line>(tessellation, out, [&](const Line& line) { drawing.draw_seed(line); });
  out << "</g>\n";
  drawing.end(params.boundary);
  return status;
}

}  // namespace gilbert::formats
