#include "cli/patterns/tessellation_outputs.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <map>

#include "cli/frame/memory.hpp"
#include "cli/frame/readable.hpp"

namespace gilbert::cli {
namespace {

// Up to this many seeds, a trial run to count a file's bytes takes seconds at most.
constexpr double kMostSeedsToCount = 1e6;

std::string_view ending_of(std::string_view name) {
  return name.substr(std::min(name.rfind('.'), name.size()));
}

GeometryFormat csv_format(const Arguments& arguments) {
  if (arguments.given("clip")) return GeometryFormat::csv_clipped;
  return arguments.given("stops") ? GeometryFormat::csv_stops : GeometryFormat::csv;
}

GeometryFormat output_format(const Arguments& arguments) {
  const std::string_view ending = ending_of(arguments.text("output"));
  if (is_name(ending, ".svg")) return GeometryFormat::svg;
  if (is_name(ending, ".geojson")) return GeometryFormat::geojson;
  if (is_name(ending, ".json")) return GeometryFormat::json;
  if (is_name(ending, ".csv")) return csv_format(arguments);
  arguments.reject("output", "the name must end in .svg, .geojson, .csv or .json");
}

double bytes_of(Tessellation& tessellation, GeometryFormat format,
                const GeometryFileParams& extras) {
  double bytes = 0;
  const gilbert_sink counter{
      &bytes, [](void* sum, const void* /*data*/, std::size_t size) -> gilbert_status {
        *static_cast<double*>(sum) += static_cast<double>(size);
        return GILBERT_OK;
      }};
  or_fail(write_geometry_file(tessellation, format, extras, counter));
  return bytes;
}

// A few seeds at the same intensity, in the middle of the window so that numbers are as long. Ids
// in the plane are longer, so a sample errs on the small side.
TessellationParams sample_of(const TessellationParams& whole, double area_per_seed) {
  TessellationParams sample = whole;
  sample.boundary = Boundary::walls;
  sample.source = SeedSource::uniform;
  sample.count = 2000;
  sample.polygon = {};
  const Point middle = whole.polygon.empty() ? Point{(whole.window.x0 + whole.window.x1) / 2,
                                                     (whole.window.y0 + whole.window.y1) / 2}
                                             : whole.polygon[0];
  const double side = std::sqrt(area_per_seed * static_cast<double>(sample.count));
  sample.window = {middle.x, middle.y, middle.x + side, middle.y + side};
  return sample;
}

std::string readable_bytes(double bytes) {
  constexpr double kMostThatFits = 0x1p63;
  return readable_size(static_cast<std::uint64_t>(std::min(bytes, kMostThatFits)));
}

}  // namespace

TessellationOutputs::TessellationOutputs(const Arguments& arguments) {
  if (arguments.given("output")) add_file(arguments.text("output"), output_format(arguments));
  for (const auto& [flag, format] : {std::pair("nodes", GeometryFormat::csv_nodes),
                                     std::pair("edges", GeometryFormat::csv_edges)}) {
    if (!arguments.given(flag)) continue;
    if (!is_name(ending_of(arguments.text(flag)), ".csv")) {
      arguments.reject(flag, "the network is CSV, so the name must end in .csv");
    }
    add_file(arguments.text(flag), format);
  }
  if (arguments.format() == Format::csv) {
    Output& output = outputs_.emplace_back();
    output.name = "standard output";
    output.format = csv_format(arguments);
    output.disk = disk_under("/dev/stdout");
  }
  if (arguments.given("clip") && !has(GeometryFormat::csv_clipped)) {
    refuse("--clip is for the CSV of lines: add --format csv, or --output FILE.csv");
  }
}

void TessellationOutputs::add_file(const char* path, GeometryFormat format) {
  Output& output = outputs_.emplace_back();
  output.name = quoted(path);
  output.format = format;
  output.file.emplace(path);
  output.disk = disk_under(path);
}

bool TessellationOutputs::has(GeometryFormat format) const {
  return std::any_of(outputs_.begin(), outputs_.end(),
                     [&](const Output& output) { return output.format == format; });
}

// A file that is replaced gives its room back only afterwards.
template <class Size>
void TessellationOutputs::refuse_unless_all_fit(double ample, Size size_of) const {
  std::map<std::uint64_t, double> taken;
  for (const Output& output : outputs_) {
    if (!output.disk || output.disk->free_bytes >= ample) continue;
    const double bytes = size_of(output.format);
    double& earlier = taken[output.disk->id];
    if (earlier + bytes > output.disk->free_bytes) {
      fail("cannot write ", output.name, ": it needs about ", readable_bytes(bytes),
           ", and the disk has ", readable_bytes(output.disk->free_bytes - earlier),
           earlier > 0 ? " of space free after the other outputs" : " of space free");
    }
    earlier += bytes;
  }
}

void TessellationOutputs::check_room_for_random_seeds(const TessellationParams& params,
                                                      double expected_seeds,
                                                      const GeometryFileParams& extras) const {
  const bool random = params.source == SeedSource::poisson || params.source == SeedSource::uniform;
  if (!random || expected_seeds <= kMostSeedsToCount || outputs_.empty()) return;
  const TessellationParams small =
      sample_of(params, Tessellation::extent(params)->area / expected_seeds);
  const Result<std::size_t> bytes = Tessellation::bytes(small);
  if (!bytes.ok()) return;
  HeapArena arena(*bytes, "a sample");
  Tessellation sample = or_fail(Tessellation::create(small, arena));
  if (!sample.summarize().ok()) return;
  refuse_unless_all_fit(HUGE_VAL, [&](GeometryFormat format) {
    return bytes_of(sample, format, extras) * expected_seeds / static_cast<double>(small.count);
  });
}

void TessellationOutputs::check_room(Tessellation& tessellation, double expected_seeds,
                                     const GeometryFileParams& extras,
                                     PassProgress& progress) const {
  const bool streams = tessellation.params().boundary == Boundary::plane;
  if (outputs_.empty() || (streams && expected_seeds > kMostSeedsToCount)) return;
  // Several times what all the files together take for a seed or a cell, and for a byte of a label.
  constexpr double kAmpleForItem = 4096;
  constexpr double kAmpleForLabelByte = 64;
  double items = expected_seeds + 1000 + static_cast<double>(tessellation.params().polygon.size());
  if (!streams) items += static_cast<double>(or_fail(tessellation.summarize()).cells);
  double ample = kAmpleForItem * items;
  for (const char* label : extras.labels)
    ample += kAmpleForLabelByte * static_cast<double>(std::strlen(label));

  progress.follow(tessellation, "sizing the output");
  refuse_unless_all_fit(
      ample, [&](GeometryFormat format) { return bytes_of(tessellation, format, extras); });
}

void TessellationOutputs::write(Tessellation& tessellation, const GeometryFileParams& extras,
                                PassProgress& progress) {
  for (Output& output : outputs_) {
    progress.follow(tessellation, concat("writing ", output.name));
    // A bar would run into the rows.
    if (!output.file && standard_output_is_terminal()) {
      tessellation.watch({});
      PassProgress::clear();
    }
    formats::TextWriter& out = output.file ? output.file->begin() : standard_output();
    const gilbert_sink sink{&out, [](void* context, const void* data, std::size_t size) {
                              auto& writer = *static_cast<formats::TextWriter*>(context);
                              writer << std::string_view(static_cast<const char*>(data), size);
                              return writer.status().code();
                            }};
    const Status status = write_geometry_file(tessellation, output.format, extras, sink);
    // A failure of the output itself is left for its owner to report.
    if (out.status().ok()) or_fail(status);
    if (output.file) output.file->commit();
  }
}

}  // namespace gilbert::cli
