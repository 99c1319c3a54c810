// Sorts the rays, edges and cells of a tessellation into quadrats, each by one point of it.
#include "gilbert/survey.hpp"

#include <new>

#include "base/footprint.hpp"
#include "tessellation/geometry.hpp"
#include "tessellation/quadrat_tally.hpp"

namespace gilbert::tessellation {
namespace {

constexpr double kMostQuadrats = 64;
constexpr double kFewestQuadrats = 16;

// In mean spacings: about eight mean ray lengths, past which little correlation is left. Rays are
// longer in the half model, and along an axis that few lines cross.
Point least_quadrat(const TessellationParams& params) {
  const double side = params.model == Model::half ? 16 : 12;
  if (params.model == Model::isotropic) return {side, side};
  return {side * std::max(1.0, 0.5 / (1 - params.q)), side * std::max(1.0, 0.5 / params.q)};
}

double mean_spacing(const TessellationParams& params) {
  if (params.source == SeedSource::poisson) return 1 / std::sqrt(params.intensity);
  return std::sqrt(Box::of(params.window).area() /
                   std::max(static_cast<double>(params.count), 1.0));
}

// A grid over the window. It is a single quadrat where errors would mean nothing: given seeds are
// no sample of a known process, and walls bias what is near them.
class QuadratGrid {
 public:
  explicit QuadratGrid(const TessellationParams& params) : window_(Box::of(params.window)) {
    const bool random =
        params.source == SeedSource::poisson || params.source == SeedSource::uniform;
    if (!random || params.boundary == Boundary::walls) return;
    const Point least = mean_spacing(params) * least_quadrat(params);
    const Point room{window_.size().x / least.x, window_.size().y / least.y};
    if (!(room.x * room.y >= kFewestQuadrats)) return;
    if (params.boundary == Boundary::torus && std::min(room.x, room.y) < 2) return;

    // As near to squares as the counts allow. In a strip they grow longer to hold enough.
    const double most = std::min(room.x * room.y, kMostQuadrats);
    const double shorter = std::min(room.x, room.y);
    const double longer = std::max(room.x, room.y);
    const double across = std::max(std::floor(std::sqrt(most * shorter / longer)), 1.0);
    const double along = std::floor(std::min(longer, most / across));
    if (across * along < kFewestQuadrats) return;
    columns_ = static_cast<std::size_t>(room.x < room.y ? across : along);
    rows_ = static_cast<std::size_t>(room.x < room.y ? along : across);
  }

  std::size_t count() const { return columns_ * rows_; }

  std::size_t quadrat_at(const Point& point) const {
    if (count() == 1) return 0;
    const Point offset = point - window_.low;
    return part(offset.y / window_.size().y, rows_) * columns_ +
           part(offset.x / window_.size().x, columns_);
  }

 private:
  // Wraps, since on a torus a cell's first corner may lie outside the window.
  static std::size_t part(double fraction, std::size_t parts) {
    const double wrapped = fraction - std::floor(fraction);
    return std::min(static_cast<std::size_t>(wrapped * static_cast<double>(parts)), parts - 1);
  }

  Box window_;
  std::size_t columns_ = 1;
  std::size_t rows_ = 1;
};

class Surveyor {
 public:
  static std::size_t bytes(const TessellationParams& params) {
    const std::size_t quantities = params.cells ? 5 : 1;
    const std::size_t quadrats = quantities * QuadratGrid(params).count();
    return Footprint().add<Surveyor>().add<QuadratTally::Quadrat>(quadrats).bytes();
  }

  Surveyor(const TessellationParams& params, Arena& arena) : grid_(params) {
    // Far below any value that matters, and a power of two, so that bins start at round numbers.
    const auto least_width = [](double unit) {
      return math::power_of_two(std::clamp(math::binary_exponent(unit) - 60, -1000, 1000));
    };
    const auto tally = [&](double unit, double width) {
      return QuadratTally({arena.allocate<QuadratTally::Quadrat>(grid_.count()), grid_.count()},
                          unit, width);
    };
    const double spacing = std::clamp(mean_spacing(params), 1e-110, 1e110);
    ray_length_ = tally(spacing, least_width(spacing));
    if (!params.cells) return;
    edge_length_ = tally(spacing, least_width(spacing));
    cell_area_ = tally(spacing * spacing, least_width(spacing * spacing));
    cell_perimeter_ = tally(spacing, least_width(spacing));
    cell_sides_ = tally(1, 1);
  }

  void add(const Line& line) {
    const std::size_t quadrat = grid_.quadrat_at({line.seed.x, line.seed.y});
    for (const RayEnd& end : line.ends) {
      if (end.stop != GILBERT_STOP_UNBORN) ray_length_.add(quadrat, end.length);
    }
  }

  void add(const NetworkEdge& edge) {
    if (edge.line != GILBERT_NO_ID) edge_length_.add(grid_.quadrat_at(edge.ends[0]), edge.length);
  }

  void add(const Cell& cell) {
    const std::size_t quadrat = grid_.quadrat_at(cell.corners[0]);
    cell_area_.add(quadrat, std::max(cell.area, 0.0));  // a sliver's may round to below 0
    cell_perimeter_.add(quadrat, cell.perimeter);
    cell_sides_.add(quadrat, cell.sides);
  }

  template <class Item>
  static gilbert_status visit(void* surveyor, const Item* item) {
    if (item->inside != 0) static_cast<Surveyor*>(surveyor)->add(*item);
    return GILBERT_OK;
  }

  void read(Survey& survey) const {
    ray_length_.read(survey.ray_length);
    edge_length_.read(survey.edge_length);
    cell_area_.read(survey.cell_area);
    cell_perimeter_.read(survey.cell_perimeter);
    cell_sides_.read(survey.cell_sides);
  }

 private:
  QuadratGrid grid_;
  QuadratTally ray_length_, edge_length_, cell_area_, cell_perimeter_, cell_sides_;
};

}  // namespace
}  // namespace gilbert::tessellation

namespace gilbert {

std::size_t survey_bytes(const Tessellation& tessellation) {
  return tessellation::Surveyor::bytes(tessellation.params());
}

Status take_survey(Tessellation& tessellation, Arena& arena, Survey& survey) {
  using tessellation::Surveyor;
  if (arena.available() < survey_bytes(tessellation)) return GILBERT_NO_MEMORY;
  const Arena::Scope scope(arena);
  Surveyor& surveyor = *new (arena.allocate<Surveyor>()) Surveyor(tessellation.params(), arena);
  Status status = tessellation.visit({&surveyor, Surveyor::visit<Line>, Surveyor::visit<Cell>});
  if (status.ok() && tessellation.params().cells) {
    status = tessellation.visit_network({&surveyor, nullptr, Surveyor::visit<NetworkEdge>});
  }
  if (status.ok()) surveyor.read(survey);
  return status;
}

}  // namespace gilbert
