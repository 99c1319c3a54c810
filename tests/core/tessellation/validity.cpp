#include "validity.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "tessellation/geometry.hpp"

namespace gilbert::test {
namespace {

using tessellation::Box;
using tessellation::cross;
using tessellation::dot;
using tessellation::norm;
using tessellation::point_of;

std::string about(const char* what, std::uint64_t id) { return what + std::to_string(id); }

double distance_from_segment(const Point& p, const Point& start, const Point& end) {
  const Point step = end - start;
  const double share = dot(step, step) > 0 ? dot(p - start, step) / dot(step, step) : 0;
  return norm(p - start - std::clamp(share, 0.0, 1.0) * step);
}

// The window, as the checks see it.
struct Setting {
  explicit Setting(const TessellationParams& given)
      : params(given), outline(given.polygon.begin(), given.polygon.end()) {
    const Window& w = given.window;
    if (outline.empty()) outline = {{w.x0, w.y0}, {w.x1, w.y0}, {w.x1, w.y1}, {w.x0, w.y1}};
    for (std::size_t i = 0; i < outline.size(); ++i) {
      box.include(outline[i]);
      area += cross(outline[i] - outline[0], corner(i + 1) - outline[0]) / 2;
      perimeter += norm(corner(i + 1) - outline[i]);
    }
    area = std::fabs(area);
    rounding = 0x1p-53 * box.largest_coordinate();
    slack = 1024 * rounding + 1e-9 * box.longer_side();
  }

  Point corner(std::size_t i) const { return outline[i % outline.size()]; }
  bool periodic() const { return params.boundary == Boundary::torus; }

  double distance_from_walls(const Point& p) const {
    double least = INFINITY;
    for (std::size_t i = 0; i < outline.size(); ++i) {
      least = std::min(least, distance_from_segment(p, outline[i], corner(i + 1)));
    }
    return least;
  }

  // Calls `visit` with each shift by whole periods that brings box `moved` near box `fixed`.
  template <class Visit>
  void for_each_shift(const Box& moved, const Box& fixed, Visit visit) const {
    if (!periodic()) return visit(Point{0, 0});
    const Point period = box.size();
    const Box range = Box{fixed.low - moved.high, fixed.high - moved.low}.widened({slack, slack});
    for (auto y = std::lround(std::ceil(range.low.y / period.y));
         static_cast<double>(y) * period.y <= range.high.y; ++y) {
      for (auto x = std::lround(std::ceil(range.low.x / period.x));
           static_cast<double>(x) * period.x <= range.high.x; ++x) {
        visit(Point{static_cast<double>(x) * period.x, static_cast<double>(y) * period.y});
      }
    }
  }

  double time_at(const Line& line, double distance) const {
    const auto index = static_cast<std::size_t>(line.id);
    return (params.births.empty() ? 0 : params.births[index]) +
           distance / (params.speeds.empty() ? 1 : params.speeds[index]);
  }

  const TessellationParams& params;
  std::vector<Point> outline;
  Box box;
  double area = 0, perimeter = 0, rounding = 0, slack = 0;
};

Point seed_of(const Line& line) { return {line.seed.x, line.seed.y}; }
Box box_of(const Line& line) {
  return Box::spanning(point_of(line.ends[0]), point_of(line.ends[1]));
}

bool ends_on_earlier_line(const Setting& setting, const Line& line, const RayEnd& end,
                          const Line& blocker) {
  bool found = false;
  setting.for_each_shift({point_of(end), point_of(end)}, box_of(blocker), [&](const Point& shift) {
    const Point tip = point_of(end) + shift;
    const double gap =
        distance_from_segment(tip, point_of(blocker.ends[0]), point_of(blocker.ends[1]));
    const double there = setting.time_at(blocker, norm(tip - seed_of(blocker)) - 4 * setting.slack);
    found |= gap <= setting.slack && there <= setting.time_at(line, end.length + 4 * setting.slack);
  });
  return found;
}

// Whether each of two rays has its seed and its end clearly on opposite sides of the other.
bool rays_cross(const Setting& setting, const Line& a, int side_a, const Line& b, int side_b) {
  // Where any two rays block each other, a seed is no end, and the whole line is taken.
  const bool half = setting.params.model == Model::half;
  const Point a0 = half ? seed_of(a) : point_of(a.ends[1 - side_a]);
  const Point b0 = half ? seed_of(b) : point_of(b.ends[1 - side_b]);
  const Point a1 = point_of(a.ends[side_a]);
  const Point b1 = point_of(b.ends[side_b]);
  const auto parts = [&](const Point& start, const Point& end, const Point& p, const Point& q) {
    const double clear = setting.slack * norm(end - start);
    const double first = cross(end - start, p - start);
    const double second = cross(end - start, q - start);
    return std::min(first, second) < -clear && std::max(first, second) > clear;
  };
  bool crossing = false;
  setting.for_each_shift(box_of(b), box_of(a), [&](const Point& shift) {
    crossing |= parts(a0, a1, b0 + shift, b1 + shift) && parts(b0 + shift, b1 + shift, a0, a1);
  });
  return crossing;
}

// Follows the blockers for as long as they end where this ray does.
bool is_in_ring(const Setting& setting, const Grown& grown, const RayEnd& first) {
  const RayEnd* end = &first;
  for (std::size_t step = 0; step <= 2 * grown.lines.size(); ++step) {
    if (end->stop != GILBERT_STOP_LINE || end->length == 0) return false;
    const Line& blocker = grown.lines[static_cast<std::size_t>(end->blocker)];
    end = nullptr;
    for (const RayEnd& next : blocker.ends) {
      const double apart = norm(point_of(next) - point_of(first));
      if (apart <= 8 * setting.rounding + 1e-13 * first.length) end = &next;
    }
    if (end == nullptr) return false;
  }
  return true;
}

bool is_convex_but_at_walls(const Setting& setting, const std::vector<Point>& p) {
  double winding = 0;
  for (std::size_t i = 0; i < p.size(); ++i) {
    const Point middle = p[(i + 1) % p.size()];
    const Point in = middle - p[i];
    const Point out = p[(i + 2) % p.size()] - middle;
    winding += std::atan2(cross(in, out), dot(in, out));
    if (cross(in, out) > 0) continue;
    if (setting.params.polygon.empty() || setting.distance_from_walls(middle) > setting.slack)
      return false;
  }
  return std::fabs(winding - 2 * M_PI) < 1e-6;
}

}  // namespace

std::string fault_in_lines(const TessellationParams& params, const Grown& grown) {
  const Setting setting(params);
  for (const Line& line : grown.lines) {
    const double turn = line.seed.angle * M_PI / 180;
    for (const int side : {0, 1}) {
      const RayEnd& end = line.ends[side];
      const Point step =
          (side == 0 ? -end.length : end.length) * Point{std::cos(turn), std::sin(turn)};
      if (!(end.length >= 0 && norm(seed_of(line) + step - point_of(end)) <= setting.slack)) {
        return about("an end is off its own line ", line.id);
      }
      const bool held =
          end.stop == GILBERT_STOP_WALL
              ? setting.distance_from_walls(point_of(end)) <= setting.slack
              : ends_on_earlier_line(setting, line, end,
                                     grown.lines[static_cast<std::size_t>(end.blocker)]);
      if (!held) return about("nothing stops line ", line.id);
      if (is_in_ring(setting, grown, end)) return about("a ring of blockers holds line ", line.id);
    }
    for (const Line& other : grown.lines) {
      if (rays_cross(setting, line, 1, other, 0)) return about("a line crosses line ", line.id);
    }
  }
  return {};
}

std::string fault_in_cells(const TessellationParams& params, const Grown& grown) {
  const Setting setting(params);
  if (grown.cells.size() != grown.summary.cells) return "the summary has another number of cells";
  double area = 0;
  double perimeter = 0;
  for (const Polygon& cell : grown.cells) {
    area += cell.area;
    perimeter += cell.perimeter;
    if (!(cell.area > 0)) return about("no area in cell ", cell.id);
    if (!is_convex_but_at_walls(setting, cell.points)) return about("a dent in cell ", cell.id);
    for (const std::uint64_t id : cell.beside) {
      const std::vector<std::uint64_t>& back = grown.cells[static_cast<std::size_t>(id)].beside;
      if (std::count(back.begin(), back.end(), cell.id) != 1) {
        return about("a one-sided neighbour of cell ", cell.id);
      }
    }
  }
  const double allowed = 1e-11 * setting.area + 16 * setting.rounding * perimeter;
  return std::fabs(area - setting.area) <= allowed ? ""
                                                   : "the areas add up to " + std::to_string(area);
}

namespace {

std::string fault_in_nodes(const Setting& setting, const Grown& grown) {
  std::vector<std::uint32_t> degrees(grown.nodes.size());
  for (const NetworkEdge& edge : grown.edges) {
    for (const int side : {0, 1}) {
      if (edge.nodes[side] >= grown.nodes.size()) return about("no node ", edge.nodes[side]);
      const NetworkNode& node = grown.nodes[static_cast<std::size_t>(edge.nodes[side])];
      ++degrees[static_cast<std::size_t>(edge.nodes[side])];
      bool there = false;
      const Point at{node.x, node.y};
      setting.for_each_shift({at, at}, {edge.ends[side], edge.ends[side]}, [&](const Point& shift) {
        there |= norm(at + shift - edge.ends[side]) <= setting.slack;
      });
      if (node.id != edge.nodes[side] || !there) return about("an edge misses node ", node.id);
      if (edge.line == GILBERT_NO_ID && node.on_wall == 0) {
        return about("off the wall: node ", node.id);
      }
    }
  }
  for (const NetworkNode& node : grown.nodes) {
    if (node.degree != degrees[static_cast<std::size_t>(node.id)]) {
      return about("the degree of node ", node.id);
    }
  }
  return "";
}

std::string fault_in_edge_lengths(const Setting& setting, const Grown& grown) {
  std::vector<double> lengths(grown.lines.size());
  double walls = 0;
  for (const NetworkEdge& edge : grown.edges) {
    if (!(edge.length > 0) ||
        std::fabs(norm(edge.ends[1] - edge.ends[0]) - edge.length) > setting.slack) {
      return about("a wrong length at node ", edge.nodes[0]);
    }
    (edge.line == GILBERT_NO_ID ? walls : lengths[static_cast<std::size_t>(edge.line)]) +=
        edge.length;
  }
  const double wall_length = setting.periodic() ? 0 : setting.perimeter;
  if (std::fabs(walls - wall_length) > 8 * setting.slack) {
    return "the edges do not add up to the walls";
  }
  for (const Line& line : grown.lines) {
    const double length = lengths[static_cast<std::size_t>(line.id)];
    const Point middle = 0.5 * (point_of(line.ends[0]) + point_of(line.ends[1]));
    if (length == 0 && !setting.periodic() &&
        setting.distance_from_walls(middle) <= setting.slack) {
      continue;
    }
    if (std::fabs(length - line.ends[0].length - line.ends[1].length) > 8 * setting.slack) {
      return about("the edges do not add up to line ", line.id);
    }
  }
  return "";
}

std::string fault_in_parted_cells(const Grown& grown) {
  std::set<std::pair<std::uint64_t, std::uint64_t>> parted;
  for (const NetworkEdge& edge : grown.edges) {
    if (edge.cells[0] == edge.cells[1] || std::max(edge.cells[0], edge.cells[1]) == GILBERT_NO_ID) {
      continue;
    }
    parted.emplace(edge.cells[0], edge.cells[1]);
    parted.emplace(edge.cells[1], edge.cells[0]);
  }
  std::size_t neighbours = 0;
  for (const Polygon& cell : grown.cells) {
    for (const std::uint64_t id : cell.beside) {
      if (parted.count({cell.id, id}) == 0)
        return about("no edge to a neighbour of cell ", cell.id);
      ++neighbours;
    }
  }
  return neighbours == parted.size() ? "" : "an edge parts cells that are not neighbours";
}

}  // namespace

std::string fault_in_network(const TessellationParams& params, const Grown& grown) {
  const Setting setting(params);
  std::string fault = fault_in_nodes(setting, grown);
  if (fault.empty()) fault = fault_in_edge_lengths(setting, grown);
  return fault.empty() ? fault_in_parted_cells(grown) : fault;
}

double worst_length_error(const Grown& grown, const std::vector<double>& lengths, double scale) {
  if (!grown.status.ok() || lengths.size() != 2 * grown.lines.size()) return INFINITY;
  double worst = 0;
  for (std::size_t ray = 0; ray < lengths.size(); ++ray) {
    const double error =
        std::fabs(grown.lines[ray / 2].ends[ray % 2].length / scale - lengths[ray]);
    if (!(error <= worst)) worst = std::isnan(error) ? INFINITY : error;
  }
  return worst;
}

std::string fault_in(const TessellationParams& params, const Grown& grown) {
  if (!grown.status.ok()) return grown.status.message();
  for (const auto check : {fault_in_lines, fault_in_cells, fault_in_network}) {
    if (std::string fault = check(params, grown); !fault.empty()) return fault;
  }
  return {};
}

}  // namespace gilbert::test
