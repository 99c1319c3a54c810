#include "tessellation/threats.hpp"

#include "tessellation/walls.hpp"

namespace gilbert::tessellation {
namespace {

constexpr double kFewRoundings = 4 * math::kRoundoff;  // the relative error of a short formula
constexpr double kLeastSine = 0x1p-48;  // a smaller one has lost its digits, and perhaps its sign
constexpr double kBeforeGrowth = -1;    // the distance of a threat that keeps a seed from growing

}  // namespace

// Threats a little beyond the goal are kept for now, so that one that rounding puts just before the
// goal is still compared with one that rounding puts just after it.
ThreatSearch::ThreatSearch(const Pattern& pattern, Index ray, double goal, bool favoured)
    : pattern_(pattern),
      ray_(ray),
      favoured_(favoured),
      goal_(goal),
      limit_(goal + pattern.margin(goal)),
      settled_(pattern.settled(ray)),
      heading_(pattern.heading(ray)),
      from_(pattern.sites[site_of(ray)].at),
      error_of_from_(kMostNudge * pattern.frame.largest_coordinate()) {
  if (pattern.walls == nullptr || pattern.walls->is_far_from(from_ + limit_ * heading_)) return;
  const Index side = pattern.walls->first_exit(pattern, ray, limit_);
  if (side == kNoIndex) return;
  const double distance = pattern.walls->distance_to(pattern, ray, side).hi;
  offer({distance, 0, {Fate::kWall, side}, true}, kFewRoundings * distance);
}

void ThreatSearch::look_at(const Image& image) {
  const Point shift = pattern_.shift(image);
  const double frame = pattern_.frame.largest_coordinate();
  image_ = image;
  from_ = pattern_.sites[site_of(ray_)].at - shift;
  error_of_from_ = image.is_home()
                       ? kMostNudge * frame
                       : 2 * math::kRoundoff * (frame + std::fabs(shift.x) + std::fabs(shift.y));
}

// How much later this ray gets to `distance` than the site's ray gets to `needed`.
inline double ThreatSearch::lateness(Index site, double distance, double needed) const {
  if (!pattern_.timed()) return distance - needed;
  const Index own = site_of(ray_);
  return (pattern_.birth(own) - pattern_.birth(site)) +
         (distance / pattern_.speed(own) - needed / pattern_.speed(site));
}

// A small distance as a time, for the slower of the two rays, with the rounding of their births.
inline double ThreatSearch::time_for(Index site, double distance) const {
  if (!pattern_.timed()) return distance;
  const Index own = site_of(ray_);
  return distance / std::min(pattern_.speed(own), pattern_.speed(site)) +
         kFewRoundings * std::max(std::fabs(pattern_.birth(own)), std::fabs(pattern_.birth(site)));
}

// Whether the site's ray wins the race to a crossing. Of two that tie, the smaller angle wins.
inline bool ThreatSearch::comes_first(Index site, double late, double distance) const {
  if (favoured_) return late > time_for(site, pattern_.leeway(distance)) / 2;
  const double tie = time_for(site, pattern_.tie(distance));
  return pattern_.sites[site].angle < pattern_.sites[site_of(ray_)].angle ? late >= -tie
                                                                          : late > tie;
}

// Whether a ray that reaches a collinear seed after `distance`, `early` before its birth, keeps it
// from growing. It wins a tie too, for else three lines could meet head on at one point.
inline bool ThreatSearch::buries(Index site, double early, double distance) const {
  const double tie = time_for(site, pattern_.tie(distance));
  return distance > pattern_.margin(0) ? early >= -tie : early > tie;
}

void ThreatSearch::consider(Index site) {
  const Site& other = pattern_.sites[site];
  const Site& own = pattern_.sites[site_of(ray_)];
  if (other.absent || (&other == &own && image_.is_home())) return;
  const Point offset = other.at - from_;
  const Point direction = pattern_.direction(site);
  const double sine = cross(heading_, direction);
  const double own_part = cross(offset, direction);  // this seed's distance from the other line
  const double other_part = cross(offset, heading_);
  const double span = std::fabs(offset.x) + std::fabs(offset.y);
  const double gap = std::max(std::fabs(own_part), std::fabs(other_part));
  const bool collinear = std::fabs(sine) <= kNearlyParallel && gap <= pattern_.collinear_gap(span);
  if (other.along_wall && !(collinear && own.along_wall)) return;

  if (pattern_.timed() && (collinear || std::fabs(own_part) <= pattern_.tie(span)) &&
      consider_birth(site, -dot(offset, direction), collinear)) {
    return;
  }
  if (collinear) consider_collinear(site, dot(heading_, offset), gap);
  if (other.angle == own.angle || other.along_wall) return;
  if (std::fabs(sine) < kLeastSine) return consider_crossing(site, {0, 0, kInfinity});

  const double distance = own_part / sine;
  const double along_other = other_part / sine;
  const double rounded = pattern_.slanted ? span + std::fabs(distance) + std::fabs(along_other)
                                          : span / 2;  // only the offset itself
  const double error = (kFewRoundings * rounded + error_of_from_) / std::fabs(sine);
  if (distance - error > limit_ || distance + error < std::max(settled_, 0.0)) return;
  consider_crossing(site, {distance, along_other, error});
}

// The other ray stops this one if it wins the race to the crossing, or if it is known to have
// passed there after a close race. The second rule keeps any two rays from both passing.
inline void ThreatSearch::consider_crossing(Index site, Crossing crossing) {
  double distance = crossing.distance;
  double needed = std::fabs(crossing.along_other);
  Index other = ray_of(site, crossing.along_other > 0);
  double reach = std::max(std::fabs(distance), needed);
  double late = lateness(site, distance, needed);
  const double slack = time_for(site, 2 * crossing.error);
  if (late + slack < -time_for(site, pattern_.leeway(reach))) return;
  if (needed - crossing.error > pattern_.longest(other) + pattern_.margin(needed)) return;

  // Both rays must reach the same verdict, so close calls are worked out in full.
  const double closest_call =
      std::min({std::fabs(distance), needed, std::fabs(distance - settled_),
                std::fabs(needed - pattern_.settled(other)),
                pattern_.margin(std::min(std::fabs(distance), needed)) / 4});
  if (closest_call <= crossing.error ||
      std::fabs(std::fabs(late) - time_for(site, pattern_.tie(reach))) <= slack) {
    distance = exact_crossing(pattern_, ray_, site, image_).hi;
    if (!(distance > 0 && distance <= limit_)) return;
    const double along_other =
        exact_crossing(pattern_, ray_of(site, true), site_of(ray_), -image_).hi;
    needed = std::fabs(along_other);
    other = ray_of(site, along_other > 0);
    reach = std::max(distance, needed);
    late = lateness(site, distance, needed);
    if (crossing.error > pattern_.margin(distance) / 4) {
      crossing = {distance, along_other, kFewRoundings * distance};
    }
  }
  if (distance <= settled_) return;
  // In the half model a forward ray is stopped only by a backward one, or by the seed between.
  if (pattern_.half && is_forward(other) == is_forward(ray_) && needed > pattern_.tolerance) return;

  const bool passed = pattern_.stopped(other)
                          ? stops_beyond(pattern_, other, needed, site_of(ray_), -image_)
                          : needed <= pattern_.settled(other);
  if (pattern_.stopped(other) && !passed) return;
  // Other rays ignore a line along a wall, so their passing says nothing about the race.
  const bool blocks = passed && !pattern_.sites[site_of(ray_)].along_wall
                          ? late > -time_for(site, pattern_.leeway(reach))
                          : comes_first(site, late, reach);
  if (!blocks) return;
  offer({std::max(crossing.distance, 0.0), needed, {Fate::kLine, other}, passed}, crossing.error);
}

// A ray stops where it meets the collinear ray of a seed `distance` ahead, or that ray's tip.
void ThreatSearch::consider_collinear(Index site, double distance, double gap) {
  if (!(distance > 0)) return;
  const Index facing = ray_of(site, dot(heading_, pattern_.direction(site)) < 0);
  double other_share = distance / 2;
  if (pattern_.timed()) {
    const double late = lateness(site, distance, 0);
    if (buries(site, -late, distance)) return;
    other_share = late / (1 / pattern_.speed(site_of(ray_)) + 1 / pattern_.speed(site));
  }
  other_share = std::clamp(other_share, 0.0, std::min(distance, pattern_.longest(facing)));

  const double alongside = other_share - pattern_.overlap(distance, gap);
  const Index other = alongside >= 0 ? facing : opposite(facing);
  const double needed = std::fabs(alongside);
  const double extent = distance - alongside;
  if (needed >= pattern_.longest(other) || extent <= settled_) return;
  const bool passed = pattern_.stopped(other) || needed <= pattern_.settled(other);
  offer({extent, needed, {Fate::kHeadOn, other}, passed}, kFewRoundings * extent);
}

// The seed lies on the site's path. Gives true if that ray may get there before the seed is born.
bool ThreatSearch::consider_birth(Index site, double along_other, bool collinear) {
  const double grown = std::max(pattern_.extents[ray_], pattern_.extents[opposite(ray_)]);
  if (grown > 0) return false;
  const Index other = ray_of(site, along_other > 0);
  const double needed = std::fabs(along_other);
  const double late = lateness(site, 0, needed);
  const bool first =
      collinear && !favoured_ ? buries(site, late, needed) : comes_first(site, late, needed);
  if (!first || needed > pattern_.longest(other) + pattern_.tie(needed)) return false;
  const bool passed = pattern_.stopped(other) || needed <= pattern_.settled(other);
  if (first_.fate.kind() != Fate::kBornOnLine || other < first_.fate.other()) {
    first_ = {kBeforeGrowth, needed, {Fate::kBornOnLine, other}, passed};
    first_error_ = 0;
    limit_ = pattern_.margin(0);
  }
  return true;
}

Exact ThreatSearch::exact_distance(Fate fate, double distance, const Image& image) const {
  if (fate.kind() == Fate::kWall) return pattern_.walls->distance_to(pattern_, ray_, fate.other());
  if (fate.kind() != Fate::kLine) return distance;
  return exact_crossing(pattern_, ray_, site_of(fate.other()), image);
}

inline void ThreatSearch::offer(const Threat& threat, double error) {
  const double lead = first_.distance - threat.distance;
  if (std::fabs(lead) > error + first_error_
          ? lead < 0
          : !precedes(exact_distance(threat.fate, threat.distance, image_),
                      exact_distance(first_.fate, first_.distance, first_image_))) {
    return;
  }
  first_ = threat;
  first_error_ = error;
  first_image_ = image_;
  limit_ = std::min(limit_, threat.distance + error);
}

}  // namespace gilbert::tessellation
