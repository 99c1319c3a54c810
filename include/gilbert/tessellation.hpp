// The tessellations themselves. gilbert/c/tessellation.h gives each call's failures and cost.
#pragma once

#include <cstddef>
#include <cstdint>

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
};

struct TessellationParams {
  Model model = Model::full;
  Boundary boundary = Boundary::plane;
  SeedSource source = SeedSource::poisson;
  Window window{0, 0, 20, 20};
  double q = 0.5;
  double intensity = 1;
  std::uint64_t seed = 1;
  std::uint64_t count = 0;  // of uniform seeds
  Span<const Seed> seeds;   // given seeds or positions
  bool cells = false;
  std::uint32_t max_crossings = 0;
};

// A handle to a tessellation that lives in an arena. Copies refer to the same tessellation.
class Tessellation {
 public:
  Tessellation() = default;  // refers to nothing: only assign to it
  explicit Tessellation(gilbert_tessellation* handle) : handle_(handle) {}

  static Result<std::size_t> bytes(const TessellationParams& params);
  static Result<Tessellation> create(const TessellationParams& params, Arena& arena);

  // Call until it gives true.
  Result<bool> step(const gilbert_visitor& visitor = {});
  // One whole pass, from the start.
  Status visit(const gilbert_visitor& visitor);

  // One whole pass, with a function that takes a const Line& or a const Cell&.
  template <class Function>
  Status for_each_line(Function function) {
    return visit({&function, call<Function, Line>, nullptr});
  }
  template <class Function>
  Status for_each_cell(Function function) {
    return visit({&function, nullptr, call<Function, Cell>});
  }

  Result<TessellationSummary> summarize();
  Status write(GeometryFormat format, const gilbert_sink& sink);

  [[nodiscard]] SeedFault fault() const;
  // Without the seeds, whose number is in `count`.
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
