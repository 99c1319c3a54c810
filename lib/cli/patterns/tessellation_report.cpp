#include "cli/patterns/tessellation_report.hpp"

#include <cmath>
#include <deque>

#include "cli/frame/model_flags.hpp"
#include "cli/frame/readable.hpp"
#include "cli/output/report.hpp"
#include "cli/patterns/tessellation_request.hpp"
#include "formats/geometry_files.hpp"

namespace gilbert::cli {
namespace {

struct SurveyedQuantity {
  const char* key;
  const char* label;
  Histogram Survey::*histogram;
};

constexpr SurveyedQuantity kSurveyedQuantities[] = {
    {"ray_length", "Ray length", &Survey::ray_length},
    {"edge_length", "Edge length", &Survey::edge_length},
    {"cell_area", "Cell area", &Survey::cell_area},
    {"cell_perimeter", "Cell perimeter", &Survey::cell_perimeter},
    {"cell_sides", "Cell sides", &Survey::cell_sides},
};

Span<const SurveyedQuantity> quantities_of(const TessellationParams& params) {
  return {kSurveyedQuantities, params.cells ? std::size(kSurveyedQuantities) : 1};
}

bool is_unfinished(const TessellationParams& params) { return std::isfinite(params.until); }

const char* caveat(Boundary boundary) {
  if (boundary == Boundary::walls) {
    return "Walls cut rays and cells short, so these means are below those of the plane.";
  }
  if (boundary == Boundary::torus) return "Rays and cells are measured whole, round the torus.";
  return "Rays and cells that start in the window are measured whole, with no edge effect.";
}

void report_totals(const TessellationParams& params, double area,
                   const TessellationSummary& summary, Report& report) {
  const auto count = [&](const char* key, const char* label, std::uint64_t value) {
    report.field(key, label, Value(value).shown_as(readable_count(value)));
  };
  const auto mean = [&](const char* key, const char* label, double value) {
    if (std::isnan(value)) return report.field(key, "", Value());
    report.field(key, label, Value(value).shown_as(NumberText::significant(value, 7)));
  };
  const Window& window = params.window;
  const double corners[] = {window.x0, window.y0, window.x1, window.y1};
  report.field("model", "Model", name_of(params.model));
  report.field("boundary", "Boundary", formats::name_of(params.boundary));
  report.field("window", "Window", window_text(window), kInText);
  report.array("window", corners);
  if (!params.polygon.empty()) mean("area", "Area of the polygon", area);
  if (is_unfinished(params)) report.field("until", "At time", params.until);
  count("seeds", "Seeds", summary.seeds);
  count("cells", is_unfinished(params) ? "Finished cells" : "Cells", summary.cells);
  mean("mean_ray_length", "Mean ray length", summary.mean_ray_length);
  if (params.model != Model::isotropic) {
    mean("mean_horizontal_ray_length", "  horizontal", summary.mean_horizontal_ray_length);
    mean("mean_vertical_ray_length", "  vertical", summary.mean_vertical_ray_length);
  }
  if (params.boundary == Boundary::walls) {
    count("rays_at_walls", "Rays stopped by walls", summary.rays_at_walls);
  }
  mean("length_per_area", "Line length per area", summary.length_per_area);
  if (params.cells) {
    mean("mean_cell_area", "Mean cell area", summary.mean_cell_area);
    mean("mean_cell_perimeter", "Mean cell perimeter", summary.mean_cell_perimeter);
    mean("mean_cell_sides", "Mean sides", summary.mean_cell_sides);
    mean("mean_cell_neighbours", "Mean neighbours", summary.mean_cell_neighbours);
  }
}

void report_histogram(const Histogram& histogram, Report& report) {
  report.field("count", "", histogram.count);
  report.field("mean", "", histogram.mean);
  report.field("variance", "", histogram.variance);
  report.field("least", "", histogram.least);
  report.field("greatest", "", histogram.greatest);
  report.field("bin_width", "", histogram.bin_width);
  std::vector<double> shares, errors;
  for (const Estimate& share : Span(histogram.shares, histogram.bins)) {
    shares.push_back(share.value);
    errors.push_back(share.error);
  }
  report.array("share", shares);
  report.array("share_error", errors);
}

Value briefly(double value) {
  return std::isnan(value) ? Value() : Value(value).shown_as(NumberText::significant(value, 4));
}

Value briefly(Estimate estimate) {
  return std::isnan(estimate.error) ? briefly(estimate.value) : Value(estimate);
}

void tabulate_survey(const TessellationParams& params, const Survey& survey, Report& report) {
  report.begin_table(
      {{"", ""}, {"", "Count"}, {"", "Mean"}, {"", "Variance"}, {"", "Least"}, {"", "Greatest"}});
  for (const SurveyedQuantity& quantity : quantities_of(params)) {
    const Histogram& histogram = survey.*quantity.histogram;
    report.row({quantity.label, readable_count(histogram.count), briefly(histogram.mean),
                briefly(histogram.variance), briefly(histogram.least),
                briefly(histogram.greatest)});
  }
  const Histogram& sides = survey.cell_sides;
  if (!(sides.least < sides.greatest)) return;
  report.begin_table({{"", "Sides"}, {"", "Share of cells"}});
  for (std::uint32_t bin = 0; bin < sides.bins; ++bin) {
    if (sides.shares[bin].value == 0) continue;
    const std::string first = concat(bin * sides.bin_width);
    report.row(
        {sides.bin_width == 1 ? first : concat(first, " to ", (bin + 1) * sides.bin_width - 1),
         briefly(sides.shares[bin])});
  }
}

const char* note_on_errors(const TessellationParams& params, const Survey& survey) {
  if (!std::isnan(survey.ray_length.mean.error)) {
    return "Brackets hold one standard error, which allows for the correlation between neighbours.";
  }
  if (params.source == SeedSource::given || params.source == SeedSource::positions) {
    return "The figures describe these seeds alone, so they have no errors.";
  }
  return params.boundary == Boundary::walls
             ? "For errors, use --boundary plane or torus."
             : "There are too few values for errors; a larger --window gives them.";
}

// The points of one histogram's curve. A count is drawn as a point, and a density as steps.
struct HistogramCurve {
  HistogramCurve(const Histogram& histogram, bool whole_numbers) {
    const double width = histogram.bin_width;
    for (std::uint32_t bin = 0; bin < histogram.bins; ++bin) {
      const Estimate share = histogram.shares[bin];
      if (whole_numbers) {
        if ((bin + 1) * width > histogram.least) add(bin * width, share, 1);
      } else {
        add(bin * width, share, width);
        add((bin + 1) * width, share, width);
      }
    }
    curve = {"", x, y, error, whole_numbers ? Stroke::points : Stroke::solid};
    panel = {{whole_numbers ? "share of cells" : "density"}, {&curve, 1}, 0.7};
  }
  HistogramCurve(const HistogramCurve&) = delete;
  HistogramCurve& operator=(const HistogramCurve&) = delete;

  void add(double at, Estimate share, double width) {
    x.push_back(at);
    y.push_back(share.value / width);
    error.push_back(share.error / width);
  }

  std::vector<double> x, y, error;
  Curve curve;
  Panel panel;
};

}  // namespace

void print_summary(const TessellationParams& params, double area,
                   const TessellationSummary& summary, const Survey& survey, Format format) {
  Report report(format);
  report_totals(params, area, summary, report);
  if (format == Format::text) {
    tabulate_survey(params, survey, report);
  } else {
    report.begin_group("distributions");
    for (const SurveyedQuantity& quantity : quantities_of(params)) {
      report.begin_group(quantity.key);
      report_histogram(survey.*quantity.histogram, report);
      report.end_group();
    }
    report.end_group();
  }
  report.note(caveat(params.boundary));
  if (is_unfinished(params)) {
    report.note("Rays are measured as they stand, and small cells finish first.");
  }
  report.note(note_on_errors(params, survey));
}

void plot_survey(PlotFile& file, const TessellationParams& params, const Survey& survey) {
  std::deque<HistogramCurve> curves;
  std::vector<Plot> plots;
  for (const SurveyedQuantity& quantity : quantities_of(params)) {
    const bool whole_numbers = quantity.histogram == &Survey::cell_sides;
    const HistogramCurve& drawn = curves.emplace_back(survey.*quantity.histogram, whole_numbers);
    plots.push_back({"", {quantity.label}, {&drawn.panel, 1}});
  }
  std::string title =
      concat("Gilbert tessellation: ", name_of(params.model), " model, ",
             formats::name_of(params.boundary), ", ", counted(survey.ray_length.count / 2, "seed"));
  if (is_unfinished(params)) title += concat(", at time ", params.until);
  file.write(PlotSheet{title.c_str(), plots});
}

}  // namespace gilbert::cli
