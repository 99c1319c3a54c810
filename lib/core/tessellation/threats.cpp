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
  if (std::fabs(late) > tie) return late > 0;
  return pattern_.sites[site].angle < pattern_.sites[site_of(ray_)].angle;
}

// Whether a ray that reaches a collinear seed after `distance`, `early` before its birth, keeps it
// from growing. It wins a tie too, for else three lines could meet head on at one point.
inline bool ThreatSearch::buries(Index site, double early, double distance) const {
  const double tie = time_for(site, pattern_.tie(distance));
  return distance > pattern_.margin(0) ? early >= -tie : early > tie;
}

// The stages run in turn, so that their frames do not add up on a board's stack.
void ThreatSearch::consider(Index site) {
  Meeting meeting;
  locate(site, meeting);
  if (meeting.collinear && meet_head_on(site, meeting)) offer(meeting.threat, meeting.threat_error);
  if (!meeting.crosses || meeting.distance - meeting.error > limit_) return;
  meeting.threat.distance = std::max(meeting.distance, 0.0);
  meeting.threat_error = meeting.error;
  time_race(site, meeting);
  if (is_harmless(site, meeting)) return;
  if (is_close_call(site, meeting) && !refine(site, meeting)) return;
  if (blocks(site, meeting)) offer(meeting.threat, meeting.threat_error);
}

inline void ThreatSearch::locate(Index site, Meeting& meeting) {
  meeting.collinear = meeting.crosses = false;
  const Site& other = pattern_.sites[site];
  const Site& own = pattern_.sites[site_of(ray_)];
  if (other.absent || (&other == &own && image_.is_home())) return;
  const Point offset = other.at - from_;
  const Point direction = pattern_.direction(site);
  const double sine = cross(heading_, direction);
  const double own_part = cross(offset, direction);  // this seed's distance from the other line
  const double other_part = cross(offset, heading_);
  const double span = std::fabs(offset.x) + std::fabs(offset.y);
  meeting.gap = std::max(std::fabs(own_part), std::fabs(other_part));
  const bool collinear =
      std::fabs(sine) <= kNearlyParallel && meeting.gap <= pattern_.collinear_gap(span);
  if (other.along_wall && !(collinear && own.along_wall)) return;

  if (pattern_.timed() && (collinear || std::fabs(own_part) <= pattern_.tie(span)) &&
      consider_birth(site, -dot(offset, direction), collinear)) {
    return;
  }
  meeting.collinear = collinear;
  if (other.angle == own.angle || other.along_wall) return;
  if (std::fabs(sine) < kLeastSine) {
    meeting.distance = meeting.along_other = 0;
    meeting.error = kInfinity;
  } else {
    meeting.distance = own_part / sine;
    meeting.along_other = other_part / sine;
    const double rounded = pattern_.slanted
                               ? span + std::fabs(meeting.distance) + std::fabs(meeting.along_other)
                               : span / 2;  // only the offset itself
    meeting.error = (kFewRoundings * rounded + error_of_from_) / std::fabs(sine);
  }
  meeting.crosses = meeting.distance + meeting.error >= std::max(settled_, 0.0);
}

inline void ThreatSearch::time_race(Index site, Meeting& meeting) const {
  meeting.threat.needed = std::fabs(meeting.along_other);
  meeting.threat.fate = {Fate::kLine, ray_of(site, meeting.along_other > 0)};
  meeting.late = lateness(site, meeting.distance, meeting.threat.needed);
}

// Whether the other ray comes far too late, or has stopped far short.
inline bool ThreatSearch::is_harmless(Index site, const Meeting& meeting) const {
  const double needed = meeting.threat.needed;
  return meeting.late + time_for(site, 2 * meeting.error) <
             -time_for(site, pattern_.leeway(meeting.reach())) ||
         needed - meeting.error >
             pattern_.longest(meeting.threat.fate.other()) + pattern_.margin(needed);
}

// Both rays must reach the same verdict, so close calls are worked out in full.
inline bool ThreatSearch::is_close_call(Index site, const Meeting& meeting) const {
  const double distance = std::fabs(meeting.distance);
  const double needed = meeting.threat.needed;
  const double nearer = std::min(distance, needed);
  const double error = meeting.error;
  return nearer <= error || pattern_.margin(nearer) / 4 <= error ||
         std::fabs(meeting.distance - settled_) <= error ||
         std::fabs(needed - pattern_.settled(meeting.threat.fate.other())) <= error ||
         std::fabs(std::fabs(meeting.late) - time_for(site, pattern_.tie(meeting.reach()))) <=
             time_for(site, 2 * error);
}

// Gives false if the crossing proves to be behind the seed, or beyond the limit.
inline bool ThreatSearch::refine(Index site, Meeting& meeting) const {
  meeting.distance = exact_crossing(pattern_, ray_, site, image_).hi;
  if (!(meeting.distance > 0 && meeting.distance <= limit_)) return false;
  meeting.along_other = exact_crossing(pattern_, ray_of(site, true), site_of(ray_), -image_).hi;
  time_race(site, meeting);
  if (meeting.error > pattern_.margin(meeting.distance) / 4) {
    meeting.threat.distance = meeting.distance;
    meeting.threat_error = kFewRoundings * meeting.distance;
  }
  return true;
}

// The other ray stops this one if it wins the race to the crossing, or if it is known to have
// passed there after a close race. The second rule keeps any two rays from both passing.
inline bool ThreatSearch::blocks(Index site, Meeting& meeting) const {
  const Index other = meeting.threat.fate.other();
  const double needed = meeting.threat.needed;
  if (meeting.distance <= settled_) return false;
  // In the half model a forward ray is stopped only by a backward one, or by the seed between.
  if (pattern_.half && is_forward(other) == is_forward(ray_) && needed > pattern_.tolerance) {
    return false;
  }
  const bool passed = pattern_.stopped(other)
                          ? stops_beyond(pattern_, other, needed, site_of(ray_), -image_)
                          : needed <= pattern_.settled(other);
  if (pattern_.stopped(other) && !passed) return false;
  meeting.threat.certain = passed;
  // Other rays ignore a line along a wall, so their passing says nothing about the race.
  return passed && !pattern_.sites[site_of(ray_)].along_wall
             ? meeting.late > -time_for(site, pattern_.leeway(meeting.reach()))
             : comes_first(site, meeting.late, meeting.reach());
}

// A ray stops where it meets the collinear ray of a seed ahead, or that ray's tip.
bool ThreatSearch::meet_head_on(Index site, Meeting& meeting) const {
  const double distance = dot(heading_, pattern_.sites[site].at - from_);
  if (!(distance > 0)) return false;
  const Index facing = ray_of(site, dot(heading_, pattern_.direction(site)) < 0);
  double other_share = distance / 2;
  if (pattern_.timed()) {
    const double late = lateness(site, distance, 0);
    if (buries(site, -late, distance)) return false;
    other_share = late / (1 / pattern_.speed(site_of(ray_)) + 1 / pattern_.speed(site));
  }
  other_share = std::clamp(other_share, 0.0, std::min(distance, pattern_.longest(facing)));

  const double alongside = other_share - pattern_.overlap(distance, meeting.gap);
  const Index other = alongside >= 0 ? facing : opposite(facing);
  const double needed = std::fabs(alongside);
  const double extent = distance - alongside;
  if (needed >= pattern_.longest(other) || extent <= settled_) return false;
  const bool passed = pattern_.stopped(other) || needed <= pattern_.settled(other);
  meeting.threat = {extent, needed, {Fate::kHeadOn, other}, passed};
  meeting.threat_error = kFewRoundings * extent;
  return true;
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

// Where lines converge, the exact distance also keeps the limit from reaching past them all.
bool ThreatSearch::precedes_first(const Threat& threat) {
  const Exact offered = exact_distance(threat.fate, threat.distance, image_);
  const Exact first = exact_distance(first_.fate, first_.distance, first_image_);
  limit_ = std::min(limit_, std::max(std::min(offered.hi, first.hi), 0.0) * (1 + kFewRoundings));
  return precedes(offered, first);
}

inline void ThreatSearch::offer(const Threat& threat, double error) {
  const double lead = first_.distance - threat.distance;
  if (std::fabs(lead) > error + first_error_ ? lead < 0 : !precedes_first(threat)) return;
  first_ = threat;
  first_error_ = error;
  first_image_ = image_;
  limit_ = std::min(limit_, threat.distance + error);
}

}  // namespace gilbert::tessellation
