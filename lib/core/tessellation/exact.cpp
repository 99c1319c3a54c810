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

// A torus is nudged too, by a shear, so that no line closes exactly on itself.
[[gnu::noinline]] void add_shift(const Pattern& pattern, const Image& image, ExactPoint& offset) {
  const Point period = pattern.frame.size();
  const Point shear = nudge_of(pattern, kMostSeeds);
  offset.x = offset.x + math::exact_product(image.x, period.x) + image.y * shear.x;
  offset.y = offset.y + math::exact_product(image.y, period.y) + image.x * shear.y;
}

// From a site to an image of another.
ExactPoint separation(const Pattern& pattern, Index from, Index to, const Image& image) {
  ExactPoint offset = exact_difference(pattern.sites[to].at, pattern.sites[from].at);
  const Point nudge = nudge_of(pattern, to) - nudge_of(pattern, from);
  offset = {offset.x + nudge.x, offset.y + nudge.y};
  if (!image.is_home()) add_shift(pattern, image, offset);
  return offset;
}

Exact exact_extent(const Pattern& pattern, Index ray) {
  const Fate fate = pattern.fates[ray];
  if (fate.kind() == Fate::kWall) return pattern.walls->distance_to(pattern, ray, fate.other());
  if (fate.kind() != Fate::kLine) return pattern.extents[ray];
  return exact_crossing(pattern, ray, site_of(fate.other()), image_of_blocker(pattern, ray));
}

}  // namespace

[[gnu::noinline]] Exact exact_cross(const ExactPoint& a, const ExactPoint& b) {
  return a.x * b.y - a.y * b.x;
}

ExactPoint exact_difference(const Point& a, const Point& b) {
  return {math::exact_sum(a.x, -b.x), math::exact_sum(a.y, -b.y)};
}

ExactPoint exact_offset(const Pattern& pattern, Index site, const Point& point) {
  const ExactPoint offset = exact_difference(point, pattern.sites[site].at);
  const Point nudge = nudge_of(pattern, site);
  return {offset.x - nudge.x, offset.y - nudge.y};
}

Exact exact_crossing(const Pattern& pattern, Index ray, Index site, const Image& image) {
  const ExactPoint offset = separation(pattern, site_of(ray), site, image);
  const Point heading = pattern.heading(ray);
  if (!pattern.slanted) {
    if (pattern.sites[site].angle == pattern.sites[site_of(ray)].angle) return kInfinity;
    return heading.x != 0 ? math::scaled(offset.x, heading.x) : math::scaled(offset.y, heading.y);
  }
  const ExactPoint direction = as_exact(pattern.directions[site]);
  const Exact sine = exact_cross(as_exact(heading), direction);
  return sine.hi == 0 ? kInfinity : exact_cross(offset, direction) / sine;
}

ExactPoint exact_tip(const Pattern& pattern, Index ray, Index site, const Image& image) {
  const Point heading = pattern.heading(ray);
  const Point direction = pattern.direction(site);
  ExactPoint tip = separation(pattern, site, site_of(ray), -image);
  tip.x = tip.x + math::exact_product(pattern.extents[ray], heading.x);
  tip.y = tip.y + math::exact_product(pattern.extents[ray], heading.y);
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

bool stops_beyond_exactly(const Pattern& pattern, Index ray, Index site, const Image& image) {
  GILBERT_ASSERT(pattern.stopped(ray));
  return precedes(exact_crossing(pattern, ray, site, image), exact_extent(pattern, ray));
}

}  // namespace gilbert::tessellation
