#include <algorithm>
#include <cctype>
#include <cmath>
#include <optional>

#include "cli/frame/memory.hpp"
#include "cli/frame/model_flags.hpp"
#include "cli/frame/readable.hpp"
#include "cli/output/report.hpp"
#include "cli/patterns/tessellation_request.hpp"
#include "formats/geometry_files.hpp"

namespace gilbert::cli::tessellate_verb {

constexpr Flag kFlags[] = {
    model_flag("full"),
    kQFlag,
    kIntensityFlag,
    {"window", "WxH", "a size, or corners X0,Y0,X1,Y1; otherwise 20x20, or fitted to the seeds"},
    {"boundary", "walls|torus|plane", "the window's edge; plane, or walls with --seeds or --count"},
    {"seed", "N", "names whatever is random", "1"},
    {"count", "N", "draw exactly this many seeds"},
    {"seeds", "FILE", "grow from the columns x, y and direction of a file; - is standard input"},
    {"cells", "", "also build the cells: fills the drawing, and makes CSV one row a cell"},
    {"stops", "", "add to CSV each ray's length and what stopped it"},
    output_flag("output", "FILE", "write the geometry as .svg, .geojson, .csv or .json"),
};

GeometryFormat csv_format(const Arguments& arguments) {
  return arguments.given("stops") ? GeometryFormat::csv_stops : GeometryFormat::csv;
}

GeometryFormat output_format(const Arguments& arguments) {
  std::string name = arguments.text("output");
  for (char& c : name) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  const std::string ending = name.substr(std::min(name.rfind('.'), name.size()));
  if (ending == ".svg") return GeometryFormat::svg;
  if (ending == ".geojson") return GeometryFormat::geojson;
  if (ending == ".json") return GeometryFormat::json;
  if (ending == ".csv") return csv_format(arguments);
  arguments.reject("output", "the name must end in .svg, .geojson, .csv or .json");
}

// Only the plane, which streams, is left to be grown as it is written.
Tessellation prepare(TessellationRequest& request, std::optional<HeapArena>& arena) {
  constexpr std::uint32_t kMostCrossings = 1U << 29U;
  TessellationParams& params = request.params();
  while (true) {
    const Result<std::size_t> bytes = Tessellation::bytes(params);
    if (!bytes.ok() && params.source == SeedSource::given) fail(bytes.status().message());
    if (!bytes.ok()) refuse(bytes.status().message());
    Tessellation made = or_fail(Tessellation::create(params, arena.emplace(*bytes, "this window")));
    const Status status = params.boundary == Boundary::plane ? Status() : made.summarize().status();
    if (status.ok()) return made;
    if (status != GILBERT_TOO_MANY_CROSSINGS) request.explain(status, made.fault());
    if (params.max_crossings == kMostCrossings) fail("the lines cross over 2^29 times");
    const std::uint64_t room =
        std::max<std::uint64_t>(params.max_crossings, 3 * made.params().count);
    params.max_crossings =
        static_cast<std::uint32_t>(std::min<std::uint64_t>(4 * (room + 1024), kMostCrossings));
  }
}

// A failure of the output itself is left for its owner to report.
void write(Tessellation& tessellation, GeometryFormat format, formats::TextWriter& out) {
  const gilbert_sink sink{&out, [](void* context, const void* data, std::size_t size) {
                            auto& writer = *static_cast<formats::TextWriter*>(context);
                            writer << std::string_view(static_cast<const char*>(data), size);
                            return writer.status().code();
                          }};
  const Status status = tessellation.write(format, sink);
  if (out.status().ok()) or_fail(status);
}

const char* caveat(Boundary boundary) {
  if (boundary == Boundary::walls) {
    return "Walls cut rays and cells short, so these means are below those of the plane.";
  }
  if (boundary == Boundary::torus) return "Rays and cells are measured whole, round the torus.";
  return "Rays and cells that start in the window are measured whole, with no edge effect.";
}

void print_summary(const TessellationParams& params, const TessellationSummary& summary,
                   Format format) {
  Report report(format);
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
  count("seeds", "Seeds", summary.seeds);
  count("cells", "Cells", summary.cells);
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
  report.note(caveat(params.boundary));
}

Exit run(const Arguments& arguments) {
  TessellationRequest request(arguments);
  std::optional<OutputFile> file;
  GeometryFormat file_format{};
  if (arguments.given("output")) {
    file_format = output_format(arguments);
    file.emplace(arguments.text("output"));
  }
  request.read_seeds();

  std::optional<HeapArena> arena;
  Tessellation tessellation = prepare(request, arena);
  if (file) {
    write(tessellation, file_format, file->begin());
    file->commit();
  }
  if (arguments.format() == Format::csv) {
    write(tessellation, csv_format(arguments), standard_output());
  } else {
    print_summary(request.params(), or_fail(tessellation.summarize()), arguments.format());
  }
  return Exit::success;
}

const Registration kRegistration(
    {"tessellate", "", "Grow a tessellation, measure it and draw it",
     "Prints a summary, or with --format csv one row for each seed's line.\n"
     "Walls stop rays, a torus wraps them, and the plane shows a window on one infinite "
     "tessellation, in fixed memory. Of two crossing rays that arrive together, the one with the "
     "smaller angle goes on; collinear rays stop where they meet.",
     "tessellate --window 30x20 --cells --output cracks.svg\n"
     "tessellate --model isotropic --count 1000 --boundary torus --format csv",
     kFlags, run});

}  // namespace gilbert::cli::tessellate_verb
