#include <algorithm>
#include <cmath>
#include <optional>

#include "cli/frame/memory.hpp"
#include "cli/frame/model_flags.hpp"
#include "cli/frame/readable.hpp"
#include "cli/output/progress.hpp"
#include "cli/patterns/tessellation_outputs.hpp"
#include "cli/patterns/tessellation_report.hpp"
#include "cli/patterns/tessellation_request.hpp"

namespace gilbert::cli::tessellate_verb {

constexpr Flag kFlags[] = {
    model_flag("full"),
    kQFlag,
    kIntensityFlag,
    {"window", "WxH", "a size, or corners X0,Y0,X1,Y1; otherwise 20x20, or fitted to the seeds"},
    {"polygon", "FILE", "walls along a polygon, from WKT, GeoJSON or a table of corners"},
    {"boundary", "walls|torus|plane", "the window's edge; plane, or walls with --seeds or --count"},
    {"seed", "N", "names whatever is random", "1"},
    {"count", "N", "draw exactly this many seeds"},
    {"seeds", "FILE", "grow from the points of a table or of GeoJSON; - is standard input"},
    kColumnsFlag,
    kAnglesFlag,
    kDuplicatesFlag,
    {"until", "T", "show the lines as they stand at this time"},
    {"cells", "", "also build the cells: fills the drawing, and makes CSV one row a cell"},
    {"stops", "", "add to CSV each ray's length and what stopped it"},
    {"clip", "", "make CSV one row for each piece of line within the window"},
    {"crs", "NAME", "the coordinate system for GeoJSON, such as EPSG:27700; otherwise the input's"},
    output_flag("output", "FILE", "write the geometry as .svg, .geojson, .csv or .json"),
    output_flag("nodes", "FILE.csv", "write the points where lines and walls meet"),
    output_flag("edges", "FILE.csv", "write the pieces of line and wall between those points"),
    output_flag("plot", "FILE.svg", "draw the distributions of lengths, areas and sides"),
    kQuietFlag,
};

// A window in metres can hold far more seeds than its user meant, at one to a unit of area.
void announce_large_count(const TessellationParams& params, double expected_seeds) {
  constexpr double kManySeeds = 1e6;
  if (params.source != SeedSource::poisson || expected_seeds < kManySeeds) return;
  const std::string count =
      expected_seeds < 1e15 ? readable_count(static_cast<std::uint64_t>(std::round(expected_seeds)))
                            : concat(NumberText::significant(expected_seeds, 3));
  say(concat("expect about ", count, " seeds, at --intensity ", params.intensity,
             "; a lower intensity, or --count, gives fewer"));
}

void hint_at_crs(const TessellationParams& params) {
  const Window& box = params.window;
  if (std::max(-box.x0, box.x1) <= 360 && std::max(-box.y0, box.y1) <= 90) return;
  say("GIS programs take GeoJSON for longitude and latitude; --crs, such as EPSG:32633, names "
      "another system");
}

// Only the plane, which streams, is left to be grown as it is written.
Tessellation prepare(TessellationRequest& request, std::optional<HeapArena>& arena,
                     PassProgress& progress) {
  constexpr std::uint32_t kMostCrossings = 1U << 29U;
  TessellationParams& params = request.params();
  while (true) {
    const Result<std::size_t> bytes = Tessellation::bytes(params);
    if (!bytes.ok()) request.refuse_params(bytes.status());
    Tessellation made = or_fail(Tessellation::create(params, arena.emplace(*bytes, "this window")));
    progress.follow(made, "growing");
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

Survey survey_of(Tessellation& tessellation, PassProgress& progress) {
  HeapArena arena(survey_bytes(tessellation), "the distributions");
  progress.follow(tessellation, "measuring");
  Survey survey{};
  or_fail(take_survey(tessellation, arena, survey));
  return survey;
}

Exit run(const Arguments& arguments) {
  TessellationRequest request(arguments);
  TessellationOutputs outputs(arguments);
  PlotFile plot(arguments);
  request.read_files();
  const GeometryFileParams extras = request.file_params();

  const Result<TessellationExtent> extent = Tessellation::extent(request.params());
  if (!extent.ok()) request.refuse_params(extent.status());
  const bool quiet = arguments.given("quiet");
  if (!quiet) announce_large_count(request.params(), extent->expected_seeds);
  outputs.check_room_for_random_seeds(request.params(), extent->expected_seeds, extras);

  PassProgress progress(quiet);
  std::optional<HeapArena> arena;
  Tessellation tessellation = prepare(request, arena, progress);
  const TessellationParams& params = tessellation.params();
  if (outputs.has(GeometryFormat::geojson) && extras.crs == nullptr && !quiet) hint_at_crs(params);
  outputs.check_room(tessellation, extent->expected_seeds, extras, progress);
  outputs.write(tessellation, extras, progress);

  const bool summarized = arguments.format() != Format::csv;
  if (!summarized && !plot.wanted()) return Exit::success;
  const Survey survey = survey_of(tessellation, progress);
  const TessellationSummary summary = or_fail(tessellation.summarize());
  PassProgress::clear();
  if (summarized) print_summary(params, extent->area, summary, survey, arguments.format());
  plot_survey(plot, params, survey);
  return Exit::success;
}

const Registration kRegistration(
    {"tessellate", "", "Grow a tessellation, measure it and draw it",
     "Prints a summary, or with --format csv one row for each seed's line.\n"
     "Walls stop rays, a torus wraps them, and the plane shows a window on one infinite "
     "tessellation, in fixed memory. Of crossing rays that arrive together, the one with the "
     "smallest angle goes on; collinear rays stop where they meet.\n\n"
     "A seed file's x, y and direction are found by their headings. Birth times, speeds and labels "
     "are read only if --columns names them.",
     "tessellate --window 30x20 --cells --output cracks.svg\n"
     "tessellate --model isotropic --count 1000 --boundary torus --format csv\n"
     "tessellate --model isotropic --window 100x100 --plot distributions.svg\n"
     "tessellate --count 50 --nodes nodes.csv --edges edges.csv",
     kFlags, run});

}  // namespace gilbert::cli::tessellate_verb
