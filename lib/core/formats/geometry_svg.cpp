// A drawing of the window. Shapes are clipped here, since viewers fail on far coordinates.
#include "formats/geometry_files.hpp"
#include "formats/window_view.hpp"
#include "formats/xml_writer.hpp"
#include "tessellation/passes.hpp"

namespace gilbert::formats {
namespace {

using tessellation::Box;

constexpr double kPageSide = 800;
constexpr double kPageMargin = 2;
constexpr double kLetterHeight = 7.5;  // in widths of a line
constexpr const char* kInk = "#1c2430";
constexpr const char* kSeedInk = "#c2382b";
constexpr std::uint32_t kCellFills[] = {0xf3e3c3, 0xcfe0ea, 0xdbe8cf, 0xf2d3c4, 0xddd6e8, 0xfbf5e6,
                                        0xb9d2d9, 0xebcf9f, 0xbfd8b8, 0xe8bcc4, 0xc4c1e0, 0xd9d4c7};

// Should the list run out, it is used again a shade darker.
void write_fill(TextWriter& out, unsigned colour) {
  constexpr unsigned kListed = std::size(kCellFills);
  const std::uint32_t fill = kCellFills[colour % kListed] - colour / kListed * 0x181818;
  out << '#';
  for (unsigned shift = 24; shift > 0; shift -= 4)
    out << "0123456789abcdef"[fill >> (shift - 4) & 15U];
}

class WindowDrawing {
 public:
  [[gnu::noinline]] WindowDrawing(const TessellationParams& params, TextWriter& out)
      : out_(out),
        view_(params),
        window_(view_.box()),
        polygon_(params.polygon),
        scale_(kPageSide / window_.longer_side()) {
    const double seeds = params.source == SeedSource::poisson ? params.intensity * window_.area()
                                                              : static_cast<double>(params.count);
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
         << " model, " << name_of(params.boundary) << "</title>\n";
    begin_outline();
    out_ << " fill=\"#fff\"/>\n";
  }

  void begin_group(const char* id, const char* fill, const char* stroke) {
    out_ << "<g id=\"" << id << "\" fill=\"" << fill << "\" stroke=\"" << stroke << '"';
    attribute("stroke-width", stroke_);
    out_ << ">\n";
  }

  void draw_cell(const Cell& cell, unsigned colour) {
    Box bounds;
    for (const Point& corner : Span(cell.corners, cell.corner_count)) bounds.include(corner);
    view_.for_each_copy(bounds, [&](const Point& shift) {
      // A polygon's cells all show, and may not be convex, as this test needs.
      const Box copy{window_.low + shift, window_.high + shift};
      if (polygon_.empty() && !tessellation::overlaps(cell, copy)) return;
      out_ << "<polygon fill=\"";
      write_fill(out_, colour);
      out_ << "\" points=\"";
      for (std::uint32_t i = 0; i < cell.corner_count; ++i) {
        draw_side(cell.corners[i] - shift, cell.corners[(i + 1) % cell.corner_count] - shift);
      }
      out_ << "\"/>\n";
    });
  }

  void draw_line(const Line& line) {
    if (line.ends[0].stop == GILBERT_STOP_UNBORN) return;
    view_.for_each_piece(line, [&](const Point& start, const Point& end) {
      const Point from = on_page(start);
      const Point to = on_page(end);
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
    out_ << (line.ends[0].stop == GILBERT_STOP_UNBORN ? " opacity=\"0.3\"/>\n" : "/>\n");
  }

  void begin_labels() {
    out_ << R"(<g id="labels" font-family="Helvetica, Arial, sans-serif" fill=")" << kInk << '"';
    attribute("font-size", kLetterHeight * stroke_);
    out_ << ">\n";
  }

  // Above its seed and to the right, unless it could leave the page there.
  void draw_label(const Line& line, const char* label) {
    if (*label == '\0') return;
    const Point at = on_page({line.seed.x, line.seed.y});
    const double gap = 2.5 * stroke_;
    const double height = kLetterHeight * stroke_;
    const bool to_left = at.x > 0.8 * scale_ * window_.size().x;
    XmlWriter svg(out_);
    svg.begin("text").attribute("x", number(to_left ? at.x - gap : at.x + gap));
    svg.attribute("y", number(at.y > gap + height ? at.y - gap : at.y + gap + height));
    if (to_left) svg.attribute("text-anchor", "end");
    svg.text(label).end("text");
  }

  // Walls are drawn as lines. Other frames are faint, since they stop nothing.
  void end(Boundary boundary) {
    begin_outline();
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

  void begin_outline() {
    if (polygon_.empty()) {
      out_ << "<rect";
      attribute("width", scale_ * window_.size().x).attribute("height", scale_ * window_.size().y);
      return;
    }
    out_ << R"(<path stroke-linejoin="round" d="M)";
    for (const Point& corner : polygon_) draw_point(corner);
    out_ << "Z\"";
  }

  void draw_point(const Point& p) {
    const Point at = on_page(p);
    out_ << number(at.x) << ',' << number(at.y) << ' ';
  }

  // The nearest point of the window, with y upward.
  Point on_page(const Point& p) const {
    const Point seen = view_.nearest_point(p);
    return scale_ * Point{seen.x - window_.low.x, window_.high.y - seen.y};
  }

  // Cut where it passes the lines of the window's edges, a side can be pressed into the window
  // point by point, and the polygon then fills just what it filled there before.
  void draw_side(const Point& start, const Point& end) {
    const Point step = end - start;
    const double cuts[] = {(window_.low.x - start.x) / step.x, (window_.high.x - start.x) / step.x,
                           (window_.low.y - start.y) / step.y, (window_.high.y - start.y) / step.y};
    for (double done = 0; done < 1;) {
      draw_point(start + done * step);
      double next = 1;
      for (const double cut : cuts) next = cut > done && cut < next ? cut : next;
      done = next;
    }
  }

  TextWriter& out_;
  WindowView view_;
  const Box& window_;
  Span<const Point> polygon_;
  double scale_;
  double stroke_;
  int decimals_;
};

}  // namespace

Status write_svg(const GeometryFile& file) {
  const TessellationParams& params = file.params();
  TextWriter& out = file.out;
  WindowDrawing drawing(params, out);
  drawing.begin(params);

  drawing.begin_group("cells", "none", "none");
  Status status = file.write_each<Cell>([&](const Cell& cell) {
    drawing.draw_cell(cell, file.tessellation.handle()->shown_colour());
  });
  if (!status.ok()) return status;
  out << "</g>\n";

  drawing.begin_group("lines", "none", kInk);
  status = file.write_each<Line>([&](const Line& line) { drawing.draw_line(line); });
  if (!status.ok()) return status;
  out << "</g>\n";

  drawing.begin_group("seeds", kSeedInk, "none");
  status = file.write_each<Line>([&](const Line& line) { drawing.draw_seed(line); });
  out << "</g>\n";

  if (status.ok() && file.has_labels()) {
    drawing.begin_labels();
    status = file.write_each<Line>(
        [&](const Line& line) { drawing.draw_label(line, file.label(line.id)); });
    out << "</g>\n";
  }
  drawing.end(params.boundary);
  return status;
}

}  // namespace gilbert::formats
