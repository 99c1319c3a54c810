#include "tessellation/exact.hpp"

#include "base/hash.hpp"
#include "tessellation/walls.hpp"

namespace gilbert::tessellation {
namespace {

// Sites are numbered by position, so the order of the input does not show in their nudges.
Point nudge_of(const Pattern& pattern, Index site) {
  const std::uint64_t bits = mix(std::uint64_t{site} + 1);
  const double unit = kMostNudge / 4 * 0x1p-32 * pattern.frame.largest_coordinate();
  return {unit * static_cast<std::uint32_t>(bits), unit * static_cast<std::uint32_t>(bits >> 32U)};
}

// These two are flat and work in place, which halves the stack that a board needs for them.
void add_to(Exact& sum, double term) {
  const double high = sum.hi + term;
  const double term_part = high - sum.hi;
  const double low = ((sum.hi - (high - term_part)) + (term - term_part)) + sum.lo;
  sum.hi = high + low;
  sum.lo = low - (sum.hi - high);
}

[[gnu::noinline, gnu::flatten]] void add_product(Exact& sum, const Exact& a, const Exact& b) {
  sum = sum + a * b;
}

void add_nudge(const Pattern& pattern, Index from, Index to, ExactPoint& offset) {
  const Point nudge = nudge_of(pattern, to) - nudge_of(pattern, from);
  add_to(offset.x, nudge.x);
  add_to(offset.y, nudge.y);
}

// A torus is nudged too, by a shear, so that no line closes exactly on itself.
void add_shift(const Pattern& pattern, const Image& image, ExactPoint& offset) {
  const Point shear = nudge_of(pattern, kMostSeeds);
  add_product(offset.x, image.x, pattern.frame.high.x - pattern.frame.low.x);
  add_to(offset.x, image.y * shear.x);
  add_product(offset.y, image.y, pattern.frame.high.y - pattern.frame.low.y);
  add_to(offset.y, image.x * shear.y);
}

// From a site to an image of another.
void set_separation(ExactPoint& offset, const Pattern& pattern, Index from, Index to,
                    const Image& image) {
  set_difference(offset, pattern.sites[to].at, pattern.sites[from].at);
  add_nudge(pattern, from, to, offset);
  if (!image.is_home()) add_shift(pattern, image, offset);
}

Exact slanted_crossing(const Pattern& pattern, Index ray, Index site, const ExactPoint& offset) {
  const Point& own = pattern.directions[site_of(ray)];
  const Point& other = pattern.directions[site];
  Exact sine = 0;
  add_product(sine, own.x, other.y);
  add_product(sine, -own.y, other.x);
  if (sine.hi == 0) return kInfinity;
  Exact across = 0;
  add_product(across, offset.x, other.y);
  add_product(across, offset.y, -other.x);
  if (!is_forward(ray)) sine = -sine;
  return exact_quotient(across, sine);
}

}  // namespace

Exact exact_cross(const ExactPoint& a, const ExactPoint& b) {
  Exact sum = 0;
  add_product(sum, a.x, b.y);
  add_product(sum, -a.y, b.x);
  return sum;
}

[[gnu::noinline, gnu::flatten]] Exact exact_quotient(const Exact& a, const Exact& b) {
  return a / b;
}

void set_difference(ExactPoint& difference, const Point& a, const Point& b) {
  difference.x = a.x;
  difference.y = a.y;
  add_to(difference.x, -b.x);
  add_to(difference.y, -b.y);
}

void set_offset(ExactPoint& offset, const Pattern& pattern, Index site, const Point& point) {
  set_difference(offset, point, pattern.sites[site].at);
  const Point nudge = nudge_of(pattern, site);
  add_to(offset.x, -nudge.x);
  add_to(offset.y, -nudge.y);
}

Exact exact_crossing(const Pattern& pattern, Index ray, Index site, const Image& image) {
  ExactPoint offset;
  set_separation(offset, pattern, site_of(ray), site, image);
  if (pattern.slanted) return slanted_crossing(pattern, ray, site, offset);
  const double angle = pattern.sites[site_of(ray)].angle;
  if (pattern.sites[site].angle == angle) return kInfinity;
  const Exact& ahead = angle == 0 ? offset.x : offset.y;
  return is_forward(ray) ? ahead : -ahead;
}

ExactPoint exact_tip(const Pattern& pattern, Index ray, Index site, const Image& image) {
  const Point heading = pattern.heading(ray);
  const Point direction = pattern.direction(site);
  ExactPoint tip;
  set_separation(tip, pattern, site, site_of(ray), -image);
  add_product(tip.x, pattern.extents[ray], heading.x);
  add_product(tip.y, pattern.extents[ray], heading.y);
  return {exact_cross(tip, {-direction.y, direction.x}), exact_cross(as_exact(direction), tip)};
}

// The ray is followed along the axis in which it spans more periods. At each copy of the point's
// coordinate on that axis, only the nearest copy on the other can be on it.
Image image_through(const Pattern& pattern, Index ray, const Point& point) {
  const Point period = pattern.frame.size();
  const Point offset = point - pattern.sites[site_of(ray)].at;
  const Point heading = pattern.heading(ray);
  const bool by_x = std::fabs(heading.x) * period.y >= std::fabs(heading.y) * period.x;
  const auto major = by_x ? &Point::x : &Point::y;
  const auto minor = by_x ? &Point::y : &Point::x;
  const double at_seed = offset.*major / period.*major;
  const double at_tip = at_seed - pattern.extents[ray] * heading.*major / period.*major;
  const int last = static_cast<int>(std::floor(std::max(at_seed, at_tip) + 0.5));

  Image nearest;
  double least_miss = kInfinity;
  for (int i = static_cast<int>(std::floor(std::min(at_seed, at_tip) + 0.5)); i <= last; ++i) {
    const double ahead = offset.*major - i * period.*major;
    const double distance = std::clamp(ahead / heading.*major, 0.0, pattern.extents[ray]);
    const double aside = offset.*minor - distance * heading.*minor;
    const double j = math::nearest_integer(aside / period.*minor);
    const double miss =
        std::fabs(ahead - distance * heading.*major) + std::fabs(aside - j * period.*minor);
    if (miss >= least_miss) continue;
    least_miss = miss;
    nearest = by_x ? Image{i, static_cast<int>(j)} : Image{static_cast<int>(j), i};
  }
  return nearest;
}

Exact exact_extent(const Pattern& pattern, Index ray) {
  const Fate fate = pattern.fates[ray];
  if (fate.kind() == Fate::kWall) return pattern.walls->distance_to(pattern, ray, fate.other());
  if (fate.kind() != Fate::kLine) return pattern.extents[ray];
  return exact_crossing(pattern, ray, site_of(fate.other()), image_of_blocker(pattern, ray));
}

bool stops_beyond_exactly(const Pattern& pattern, Index ray, Index site, const Image& image) {
  GILBERT_ASSERT(pattern.stopped(ray));
  return precedes(exact_crossing(pattern, ray, site, image), exact_extent(pattern, ray));
}

}  // namespace gilbert::tessellation
