#include "tessellation/geometry.hpp"

#include "special/elementary.hpp"

namespace gilbert::tessellation {
namespace {

void clip_axis(double start, double step, double low, double high, Stretch& stretch) {
  if (step == 0) {
    if (start < low || start > high) stretch.to = 0;
    return;
  }
  stretch.from = std::max(stretch.from, ((step > 0 ? low : high) - start) / step);
  stretch.to = std::min(stretch.to, ((step > 0 ? high : low) - start) / step);
}

int whole_periods(double offset, double period) {
  return static_cast<int>(std::clamp(std::floor(offset / period), -0x1p30, 0x1p30));
}

}  // namespace

Stretch clip(const Point& start, const Point& end, const Box& box) {
  Stretch stretch{0, 1};
  clip_axis(start.x, end.x - start.x, box.low.x, box.high.x, stretch);
  clip_axis(start.y, end.y - start.y, box.low.y, box.high.y, stretch);
  return stretch;
}

Images images_meeting(const Box& box, const Box& window) {
  const Point period = window.size();
  const Point low = box.low - window.low;
  const Point high = box.high - window.low;
  return {whole_periods(low.x, period.x), whole_periods(low.y, period.y),
          whole_periods(high.x, period.x), whole_periods(high.y, period.y)};
}

// Convex shapes overlap unless a side of one parts them.
bool overlaps(const Cell& cell, const Box& box) {
  Box bounds;
  for (std::uint32_t i = 0, before = cell.corner_count - 1; i < cell.corner_count; before = i++) {
    const Point side = cell.corners[i] - cell.corners[before];
    const Point leftmost{side.y > 0 ? box.low.x : box.high.x, side.x > 0 ? box.high.y : box.low.y};
    if (cross(side, leftmost - cell.corners[i]) < 0) return false;
    bounds.include(cell.corners[i]);
  }
  return bounds.meets(box);
}

double reduced_angle(double degrees) {
  double rest = std::fabs(degrees);
  while (rest >= 180) {
    // The largest 180 2^k that fits, which subtracts without rounding.
    const double turns = 180 * math::power_of_two(math::binary_exponent(rest) - 7);
    rest -= turns <= rest ? turns : turns / 2;
  }
  if (degrees < 0) rest = 180 - rest;
  return rest < 180 ? rest : 0;
}

Point direction_at(double degrees) {
  return {math::cos_pi(degrees / 180), math::sin_pi(degrees / 180)};
}

}  // namespace gilbert::tessellation
