// The page of a plot: title, legends, frames and axes. Lengths are in pixels.
#include "cli/output/plot/plot.hpp"

#include <algorithm>

#include "cli/output/plot/curve.hpp"
#include "formats/utf8.hpp"

namespace gilbert::cli {
namespace {

constexpr double kPageWidth = 680;
constexpr double kRightEdge = kPageWidth - 28;
constexpr double kPanelHeight = 330;
constexpr double kPanelGap = 14;
constexpr double kLineHeight = 20;
constexpr double kLetterWidth = 7;  // ample for digits and average text at 13 pixels
constexpr double kSwatchWidth = 28;
constexpr double kTickLength = 5;

double text_width(std::string_view text) {
  double width = 0;
  for (; !text.empty(); width += kLetterWidth) formats::take_character(text);
  return width;
}

double label_width(const TickLabel& label) {
  return text_width(label.mantissa) +
         kLetterWidth * ((label.minus ? 1 : 0) + (label.power != 0 ? 6 : 0));
}

// Calls visit(curve's place, offset from the left, row) for each entry. Returns the rows used.
template <class Visit>
int lay_out_legend(const Panel& panel, double width, Visit visit) {
  int rows = 0;
  double offset = width;
  for (std::size_t i = 0; i < panel.curves.size(); ++i) {
    if (*panel.curves[i].label == '\0') continue;
    const double entry = kSwatchWidth + 7 + text_width(panel.curves[i].label);
    if (offset + entry > width) {
      offset = 0;
      ++rows;
    }
    visit(i, offset, rows - 1);
    offset += entry + 12;
  }
  return rows;
}

void begin_document(XmlWriter& svg, const char* title, double width, double height) {
  svg.begin("svg").attribute("xmlns", "http://www.w3.org/2000/svg");
  svg.attribute("width", page_length(width)).attribute("height", page_length(height));
  svg.begin_attribute("viewBox") << "0 0 " << page_length(width) << ' ' << page_length(height);
  svg.end_attribute().attribute("font-family", "Helvetica, Arial, sans-serif");
  svg.attribute("font-size", "13").attribute("fill", "#222");
  svg.attribute("stroke-linecap", "round").attribute("stroke-linejoin", "round");
  svg.begin("title").text(title).end("title");
  svg.begin("rect").attribute("width", "100%").attribute("height", "100%");
  svg.attribute("fill", "white").end("rect");
}

class PlotPage {
 public:
  PlotPage(XmlWriter& svg, const Plot& plot) : svg_(svg), plot_(plot), x_(plot.x.scale) {
    bool has_points = false;
    for (const Panel& panel : plot.panels) {
      for (const Curve& curve : panel.curves) {
        for (std::size_t i = 0; i < size_of(curve); ++i) x_.include(curve.x[i]);
        has_points = has_points || curve.stroke == Stroke::points;
      }
    }
    x_.fit(10, has_points);
    if (label_width(x_.tick_label(0)) > 50 || label_width(x_.tick_label(1)) > 50) x_.fit(6, false);

    for (const Panel& panel : plot.panels) {
      const Ruler y = ruler_of(panel);
      for (int tick = 0; tick < y.ticks(); ++tick) {
        left_ = std::max(left_, 44 + label_width(y.tick_label(tick)));
      }
    }
  }

  double height() const {
    double height = title_height() + 52;
    for (const Panel& panel : plot_.panels) height += headroom(panel) + height_of(panel);
    return height;
  }

  void draw() {
    double top = title_height();
    if (top > 0) {
      begin_text((left_ + kRightEdge) / 2, 23, "middle");
      const double fitting = 13 * (kRightEdge - left_ + 40) / text_width(plot_.title);
      svg_.attribute("font-size", page_length(std::min(15.0, fitting)));
      svg_.text(plot_.title).end("text");
    }
    for (const Panel& panel : plot_.panels) {
      draw_legend(panel, top + kPanelGap);
      top += headroom(panel);
      draw_panel(panel, top, &panel + 1 == plot_.panels.end());
      top += height_of(panel);
    }
    begin_text((left_ + kRightEdge) / 2, top + 41, "middle").text(plot_.x.label).end("text");
  }

 private:
  double title_height() const { return *plot_.title != '\0' ? 24 : 0; }
  static double height_of(const Panel& panel) { return kPanelHeight * panel.height; }

  double headroom(const Panel& panel) const {
    const int rows = lay_out_legend(panel, kRightEdge - left_, [](std::size_t, double, int) {});
    return kPanelGap + rows * kLineHeight + (rows > 0 ? 3 : 0);
  }

  Ruler ruler_of(const Panel& panel) const {
    Ruler y(panel.y.scale);
    for (const Curve& curve : panel.curves) {
      for (std::size_t i = 0; i < size_of(curve); ++i) {
        if (!is_shown(curve, i, x_, y)) continue;
        y.include(curve.y[i] + error_at(curve, i));
        // On a log axis, a band that nears zero would take all the room.
        y.include(curve.y[i] - (panel.y.scale == Scale::log ? 0 : error_at(curve, i)));
      }
    }
    y.fit(panel.height < 0.8 ? 6 : 9, true);
    return y;
  }

  XmlWriter& begin_text(double x, double y, const char* anchor) {
    svg_.begin("text").attribute("x", page_length(x)).attribute("y", page_length(y));
    return svg_.attribute("text-anchor", anchor);
  }

  // Each swatch is the curve itself, drawn level in a tiny panel.
  void draw_legend(const Panel& panel, double top) {
    static constexpr double kEnds[] = {0, 1}, kMiddle[] = {0.5, 0.5};
    Ruler unit(Scale::linear);
    for (const double end : kEnds) unit.include(end);
    unit.fit(1, false);

    lay_out_legend(panel, kRightEdge - left_, [&](std::size_t place, double offset, int row) {
      Curve swatch = panel.curves[place];
      swatch.x = swatch.stroke == Stroke::points ? kMiddle : kEnds;
      swatch.y = kMiddle;
      if (!swatch.error.empty()) swatch.error = kMiddle;
      const double x = left_ + offset;
      const double y = top + row * kLineHeight + 4;
      const PanelFrame frame{x, x + kSwatchWidth, y, y + 11, unit, unit};
      draw_errors(svg_, frame, swatch, place);
      draw_curve(svg_, frame, swatch, place);
      begin_text(frame.right + 7, y + 10, "start").text(swatch.label).end("text");
    });
  }

  void draw_panel(const Panel& panel, double top, bool last) {
    const Ruler y = ruler_of(panel);
    const PanelFrame frame{left_, kRightEdge, top, top + height_of(panel), x_, y};
    draw_grid(frame);
    for (std::size_t i = 0; i < panel.curves.size(); ++i)
      draw_errors(svg_, frame, panel.curves[i], i);
    draw_frame(frame);
    for (std::size_t i = 0; i < panel.curves.size(); ++i)
      draw_curve(svg_, frame, panel.curves[i], i);

    for (int tick = 0; last && tick < x_.ticks(); ++tick) {
      begin_text(frame.page_x(x_.tick_position(tick)), frame.bottom + 19, "middle");
      finish_label(x_.tick_label(tick));
    }
    for (int tick = 0; tick < y.ticks(); ++tick) {
      begin_text(left_ - 7, frame.page_y(y.tick_position(tick)) + 4.5, "end");
      finish_label(y.tick_label(tick));
    }
    begin_text(-frame.page_y(0.5), 22, "middle").attribute("transform", "rotate(-90)");
    svg_.text(panel.y.label).end("text");
  }

  void finish_label(const TickLabel& label) {
    constexpr const char* kMinus = "\u2212";
    const bool bare_power = label.power != 0 && std::string_view(label.mantissa) == "1";
    svg_.text(label.minus ? kMinus : "");
    if (!bare_power) svg_.text(label.mantissa);
    if (label.power != 0) {
      svg_.text(bare_power ? "10" : "\u00d710");
      svg_.begin("tspan").attribute("dy", "-5").attribute("font-size", "10");
      svg_.text(label.power < 0 ? kMinus : "").text(NumberText(std::abs(label.power))).end("tspan");
    }
    svg_.end("text");
  }

  TextWriter& begin_lines(const char* colour) {
    return svg_.begin("path")
        .attribute("fill", "none")
        .attribute("stroke", colour)
        .begin_attribute("d");
  }

  static void write_line(TextWriter& path, double x, double y, double right, double up) {
    write_step(path, 'M', x, y);
    write_step(path, 'l', right, -up);
  }

  // Lines that start at each tick, `across` long for the x axis and `along` for the y axis.
  static void write_ticks(TextWriter& path, const PanelFrame& frame, double across, double along) {
    for (int tick = 0; tick < frame.x.ticks(); ++tick) {
      write_line(path, frame.page_x(frame.x.tick_position(tick)), frame.bottom, 0, across);
    }
    for (int tick = 0; tick < frame.y.ticks(); ++tick) {
      write_line(path, frame.left, frame.page_y(frame.y.tick_position(tick)), along, 0);
    }
  }

  static void write_minor_ticks(TextWriter& path, const PanelFrame& frame) {
    for (int tick = -1; tick < std::max(frame.x.ticks(), frame.y.ticks()); ++tick) {
      for (int digit = 2; digit < 10; ++digit) {
        const double x = frame.x.minor_position(tick, digit);
        const double y = frame.y.minor_position(tick, digit);
        if (x >= 0) write_line(path, frame.page_x(x), frame.bottom, 0, kTickLength / 2);
        if (y >= 0) write_line(path, frame.left, frame.page_y(y), kTickLength / 2, 0);
      }
    }
  }

  void draw_grid(const PanelFrame& frame) {
    const double width = frame.right - frame.left;
    write_ticks(begin_lines("#ebebeb"), frame, frame.bottom - frame.top, width);
    svg_.end_attribute().end("path");
    if (!frame.y.crosses_zero()) return;
    write_line(begin_lines("#999"), frame.left, frame.page_y(frame.y.position(0)), width, 0);
    svg_.end_attribute().end("path");
  }

  void draw_frame(const PanelFrame& frame) {
    TextWriter& path = begin_lines("#222");
    write_step(path, 'M', frame.left, frame.top);
    path << 'H' << page_length(frame.right) << 'V' << page_length(frame.bottom) << 'H'
         << page_length(frame.left) << 'Z';
    write_ticks(path, frame, kTickLength, kTickLength);
    write_minor_ticks(path, frame);
    svg_.end_attribute().end("path");
  }

  XmlWriter& svg_;
  const Plot& plot_;
  Ruler x_;
  double left_ = 60;
};

}  // namespace

void write_svg(TextWriter& out, const Plot& plot) {
  XmlWriter svg(out);
  PlotPage page(svg, plot);
  begin_document(svg, plot.title, kPageWidth, page.height());
  page.draw();
  svg.end("svg");
}

void write_svg(TextWriter& out, const PlotSheet& sheet) {
  constexpr double kTitleHeight = 36;
  XmlWriter svg(out);
  double pitch = 0;
  for (const Plot& plot : sheet.plots) pitch = std::max(pitch, PlotPage(svg, plot).height());
  const auto top_of_row = [&](std::size_t row) {
    return kTitleHeight + pitch * static_cast<double>(row);
  };

  begin_document(svg, sheet.title, 2 * kPageWidth, top_of_row((sheet.plots.size() + 1) / 2));
  svg.begin("text").attribute("x", page_length(kPageWidth)).attribute("y", "26");
  svg.attribute("text-anchor", "middle").attribute("font-size", "17").text(sheet.title).end("text");
  for (std::size_t i = 0; i < sheet.plots.size(); ++i) {
    svg.begin("g").begin_attribute("transform")
        << "translate(" << page_length(i % 2 == 0 ? 0 : kPageWidth) << ' '
        << page_length(top_of_row(i / 2)) << ')';
    svg.end_attribute();
    PlotPage(svg, sheet.plots[i]).draw();
    svg.end("g");
  }
  svg.end("svg");
}

}  // namespace gilbert::cli
