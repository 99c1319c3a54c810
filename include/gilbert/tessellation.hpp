// The tessellations themselves: each seed's line, the cells between the lines, the network that
// they make, and their statistics. gilbert/c/tessellation.h describes the structs that are shown.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>

#include "gilbert/arena.hpp"
#include "gilbert/c/tessellation.h"
#include "gilbert/model.hpp"
#include "gilbert/span.hpp"
#include "gilbert/status.hpp"

namespace gilbert {

using Seed = gilbert_seed;
using Point = gilbert_point;
using Window = gilbert_window;
using RayEnd = gilbert_ray_end;
using Line = gilbert_line;
using Cell = gilbert_cell;
using NetworkNode = gilbert_node;
using NetworkEdge = gilbert_edge;
using SeedFault = gilbert_seed_fault;
using TessellationSummary = gilbert_tessellation_summary;

enum class Boundary : std::int32_t {
  walls = GILBERT_BOUNDARY_WALLS,
  torus = GILBERT_BOUNDARY_TORUS,
  plane = GILBERT_BOUNDARY_PLANE,
};

enum class SeedSource : std::int32_t {
  poisson = GILBERT_SEEDS_POISSON,
  uniform = GILBERT_SEEDS_UNIFORM,
  given = GILBERT_SEEDS_GIVEN,
  positions = GILBERT_SEEDS_POSITIONS,
};

enum class GeometryFormat : std::int32_t {
  svg = GILBERT_GEOMETRY_SVG,
  geojson = GILBERT_GEOMETRY_GEOJSON,
  json = GILBERT_GEOMETRY_JSON,
  csv = GILBERT_GEOMETRY_CSV,
  csv_stops = GILBERT_GEOMETRY_CSV_STOPS,
  csv_clipped = GILBERT_GEOMETRY_CSV_CLIPPED,
  csv_nodes = GILBERT_GEOMETRY_CSV_NODES,
  csv_edges = GILBERT_GEOMETRY_CSV_EDGES,
};

struct TessellationParams {
  Model model = Model::full;
  Boundary boundary = Boundary::plane;
  SeedSource source = SeedSource::poisson;
  Window window{0, 0, 20, 20};  // Seeds may lie on its edges.
  double q = 0.5;               // The share of random directions that are horizontal.
  double intensity = 1;         // Poisson seeds to a unit of area.
  std::uint64_t seed = 1;       // The random seed, which names whatever is random.
  std::uint64_t count = 0;      // The number of uniform seeds. Below 2^28.
  Span<const Seed> seeds;       // Given seeds or positions.
  bool cells = false;           // Whether to build the cells and the network too.
  // Room for the crossings of the half model's cells. 0 leaves room for three a seed.
  std::uint32_t max_crossings = 0;

  // Shows the lines as they stand at this time. The cells are then the finished ones: those that
  // are closed, and that no growing ray will divide.
  double until = std::numeric_limits<double>::infinity();
  // When each given seed starts to grow, and how fast. Empty for times of 0 and speeds of 1.
  Span<const double> births{};
  Span<const double> speeds{};
  // Walls along a polygon, in place of `window`. It needs Boundary::walls. The corners may go round
  // either way, repeat their neighbours or lie in a row.
  Span<const Point> polygon{};
};

struct TessellationExtent {
  double area;            // of the window or the polygon
  double expected_seeds;  // in it; for Poisson seeds, their mean number
};

// A handle to a tessellation that lives in an arena. Copies refer to the same tessellation.
class Tessellation {
 public:
  Tessellation() = default;  // refers to nothing: only assign to it
  explicit Tessellation(gilbert_tessellation* handle) : handle_(handle) {}

  // Fails with the GILBERT_BAD_ status of a parameter that is out of range.
  static Result<TessellationExtent> extent(const TessellationParams& params);
  // The arena that `create` needs. Fails as `extent` does, with GILBERT_ENDLESS_RAY for a plane
  // with q = 0 or 1, GILBERT_WINDOW_TOO_FAR, GILBERT_TOO_LARGE and GILBERT_TOO_MANY_SEEDS.
  static Result<std::size_t> bytes(const TessellationParams& params);
  // Copies whatever arrays are given, and leaves all other work to the steps. Fails as `bytes`
  // does, and with GILBERT_NO_MEMORY.
  static Result<Tessellation> create(const TessellationParams& params, Arena& arena);

  // Does a few hundred searches or results, or one sweep over the seeds that are in memory, and
  // shows the visitor whatever that completes. Gives true when the pass is done.
  //
  // Fails with a GILBERT_SEED_ or GILBERT_POLYGON_ status before it shows anything,
  // GILBERT_WINDING_RAY on a torus, GILBERT_TOO_MANY_CROSSINGS, and GILBERT_INCONSISTENT if the
  // cells fail the library's own check. Every later step then fails alike. A visitor's or a
  // watcher's failure only ends the pass.
  Result<bool> step(const gilbert_visitor& visitor = {});
  // The same for nodes and edges. Fails also with GILBERT_NO_CELLS, unless `cells` was set.
  Result<bool> step_network(const gilbert_network_visitor& visitor);

  // One whole pass, from the start. Only a large window on the plane is computed again.
  Status visit(const gilbert_visitor& visitor);
  Status visit_network(const gilbert_network_visitor& visitor);

  // One whole pass, with a function that takes a const Line&, Cell&, NetworkNode& or NetworkEdge&.
  template <class Function>
  Status for_each_line(Function function) {
    return visit({&function, call<Function, Line>, nullptr});
  }
  template <class Function>
  Status for_each_cell(Function function) {
    return visit({&function, nullptr, call<Function, Cell>});
  }
  template <class Function>
  Status for_each_node(Function function) {
    return visit_network({&function, call<Function, NetworkNode>, nullptr});
  }
  template <class Function>
  Status for_each_edge(Function function) {
    return visit_network({&function, nullptr, call<Function, NetworkEdge>});
  }

  // After every step the watcher is told how much of the pass is done, and may cancel it. An empty
  // watcher removes the last one.
  void watch(const gilbert_watcher& watcher);

  // Takes the steps that are left of the first pass, if any, and fails as they do.
  Result<TessellationSummary> summarize();
  // Writes a whole file, in passes of its own. Fails as the steps and the sink do.
  Status write(GeometryFormat format, const gilbert_sink& sink);

  // After a GILBERT_SEED_ failure, the seed at fault and the earlier one that it may repeat. After
  // GILBERT_POLYGON_CROSSES, the corners at which two sides that meet begin.
  [[nodiscard]] SeedFault fault() const;
  // Without the seeds, whose number is in `count`. Births, speeds and the polygon are the arena's
  // copies, and with a polygon `window` is the box round it.
  [[nodiscard]] const TessellationParams& params() const;

  // For the C ABI.
  [[nodiscard]] gilbert_tessellation* handle() const { return handle_; }

 private:
  template <class Function, class Item>
  static gilbert_status call(void* function, const Item* item) {
    (*static_cast<Function*>(function))(*item);
    return GILBERT_OK;
  }

  gilbert_tessellation* handle_ = nullptr;
};

}  // namespace gilbert
