// The test of a ray against the bounds of a bundle.
#pragma once

#include "tessellation/bundles.hpp"

namespace gilbert::tessellation {

// The distances along a ray at which it may still be within a bundle's bounds.
struct Passage {
  // How far the ray is outside a bound, as a linear function of that distance.
  struct Excess {
    double at_seed, rate;

    double at(double distance) const { return at_seed + rate * distance; }
    double zero() const { return -at_seed / rate; }
  };

  // Keeps the part that is within either of two bounds. Gives false if there is none.
  bool keep_within(const Excess& a, const Excess& b) {
    const bool a_first = a.at(first) <= 0;
    const bool b_first = b.at(first) <= 0;
    const bool a_last = a.at(last) <= 0;
    const bool b_last = b.at(last) <= 0;
    if (!a_first && !b_first) {
      if (!a_last && !b_last) return false;
      first = std::min({last, a_last ? a.zero() : last, b_last ? b.zero() : last});
    } else if (!a_last && !b_last) {
      last = std::max({first, a_first ? a.zero() : first, b_first ? b.zero() : first});
    }
    return true;
  }

  bool keep_within_both(const Excess& a, const Excess& b) {
    return keep_within(a, a) && keep_within(b, b);
  }

  double first, last;
};

// Finds how soon a ray could meet a line of a bundle.
class Bundles::Probe {
 public:
  explicit Probe(const ThreatSearch& threats)
      : threats_(threats), timed_(threats.pattern().timed()) {
    const Pattern& pattern = threats.pattern();
    const Index ray = threats.ray();
    const double frame = pattern.frame.largest_coordinate();
    const double farthest = 2 * (frame + threats.limit());
    rounding_ = 16 * math::kRoundoff * (frame + threats.limit());
    collinear_gap_ = rounding_ + pattern.tie(2 * farthest);
    leeway_ = rounding_ + pattern.leeway(farthest);
    clear_ = std::max(pattern.settled(ray) - pattern.longest_overlap(farthest), 0.0);
    if (pattern.timed()) leeway_ += pattern.longest_overlap(farthest);
    pace_ = 1 / pattern.speed(site_of(ray));
    birth_ = pattern.birth(site_of(ray));
    birth_ += leeway_ * pace_ + 16 * math::kRoundoff * std::fabs(birth_);
  }

  double earliest(const Bundle& bundle) const {
    Passage passage{clear_, threats_.limit()};
    const Point from = in_frame(bundle.axis, threats_.from());
    const Point heading = in_frame(bundle.axis, threats_.heading());
    const bool meets =
        within_reach(bundle, from.x, heading.x, &Point::x, passage) &&
        (is_narrow(bundle) ? within_narrow(bundle, from, heading, passage)
                           : within_reach(bundle, from.y, heading.y, &Point::y, passage));
    return meets ? passage.first - rounding_ : kInfinity;
  }

  bool runs_alongside(const Bundle& bundle, double play) const {
    return !is_narrow(bundle) ||
           has_slope(bundle.tie, in_frame(bundle.axis, threats_.heading()), play);
  }

  // The images of a torus in which a wide bundle may meet the ray.
  Images images(const Bundle& whole) const {
    const Pattern& pattern = threats_.pattern();
    const Point seed = pattern.sites[site_of(threats_.ray())].at;
    const Box path = Box::spanning(seed, seed + threats_.limit() * threats_.heading());
    const double grown = growth(whole).at(threats_.limit());
    Box bounds = whole.reach.widened({leeway_, leeway_});
    if (grown > 0) bounds.include(whole.front.widened({grown, grown}));
    const Box& frame = pattern.frame;
    return images_meeting(
        {path.low - (bounds.high - frame.high), path.high + (frame.low - bounds.low)}, frame);
  }

 private:
  // How far the bundle's rays can have grown, as this one grows.
  Passage::Excess growth(const Bundle& bundle) const {
    if (bundle.top_speed == 0) return {0, 0};
    return {bundle.top_speed * (birth_ - bundle.first_birth) + leeway_, bundle.top_speed * pace_};
  }

  bool within_reach(const Bundle& bundle, double from, double heading, double Point::*axis,
                    Passage& passage) const {
    const Passage::Excess grown = growth(bundle);
    return passage.keep_within(
               {from - bundle.reach.high.*axis - collinear_gap_, heading},
               {from - bundle.front.high.*axis - grown.at_seed, heading - grown.rate}) &&
           passage.keep_within(
               {bundle.reach.low.*axis - from - collinear_gap_, -heading},
               {bundle.front.low.*axis - from - grown.at_seed, -heading - grown.rate});
  }

  static bool has_slope(const BowTie& tie, const Point& heading, double play) {
    const double low = heading.y - tie.lowest_slope * heading.x;
    const double high = heading.y - tie.highest_slope * heading.x;
    return std::min(low, high) <= play && std::max(low, high) >= -play;
  }

  bool within_narrow(const Bundle& bundle, const Point& from, const Point& heading,
                     Passage& passage) const {
    const BowTie& tie = bundle.tie;
    // Only a bundle with the ray's own slope can hold a line that is collinear within a tolerance.
    // The others get no more slack than rounding needs, which matters where many lines converge.
    const bool parallel = has_slope(tie, heading, 2 * kNearlyParallel);
    if (!within_bow_tie(tie, from, heading, parallel || timed_ ? collinear_gap_ : rounding_,
                        passage)) {
      return false;
    }
    if (timed_) return true;
    // A line that has stopped must also have come in time.
    const Passage::Excess beyond{from.x - bundle.front.high.y - birth_ - leeway_, heading.x - 1};
    const Passage::Excess before{bundle.front.low.y - from.x - birth_ - leeway_, -heading.x - 1};
    if (!parallel && !passage.keep_within_both(beyond, before)) {
      return false;
    }
    return parallel || !bundle.sharp || within_sharp_bow_tie(bundle, passage);
  }

  // Here rounding is in proportion to the terms, which are small if the ray is close to the axis.
  bool within_sharp_bow_tie(const Bundle& bundle, Passage& passage) const {
    const Point from = precisely_in_frame(bundle.axis, threats_.from());
    const Point heading = precisely_in_frame(bundle.axis, threats_.heading());
    const double sloping = (std::fabs(heading.y) + bundle.tie.steepest()) * rounding_;
    const Passage::Excess beyond{from.x - bundle.reach.high.x - rounding_, heading.x};
    const Passage::Excess before{bundle.reach.low.x - from.x - rounding_, -heading.x};
    if (bundle.top_speed == 0 && !passage.keep_within_both(beyond, before)) return false;
    const double slack =
        3.01 * math::kRoundoff * std::fabs(from.y) + sloping + threats_.error_of_from();
    return within_bow_tie(bundle.tie, from, heading, slack, passage);
  }

  static bool within_bow_tie(const BowTie& tie, const Point& from, const Point& heading,
                             double slack, Passage& passage) {
    const double past_waist = from.x - tie.focus;
    const double above = (from.y - tie.highest_offset) - slack;
    const double below = (tie.lowest_offset - from.y) - slack;
    const Passage::Excess low{-tie.lowest_slope * past_waist,
                              heading.y - tie.lowest_slope * heading.x};
    const Passage::Excess high{-tie.highest_slope * past_waist,
                               heading.y - tie.highest_slope * heading.x};
    return passage.keep_within({above + low.at_seed, low.rate},
                               {above + high.at_seed, high.rate}) &&
           passage.keep_within({below - low.at_seed, -low.rate},
                               {below - high.at_seed, -high.rate});
  }

  const ThreatSearch& threats_;
  bool timed_;
  double rounding_;
  double collinear_gap_;
  double leeway_;
  double clear_;  // no threat is left before this distance
  double pace_;   // the time that the ray takes for a unit of distance
  double birth_;  // put late by every tolerance
};

}  // namespace gilbert::tessellation
