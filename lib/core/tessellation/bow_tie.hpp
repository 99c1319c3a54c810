// The shape that lines of nearly one direction fill: two wedges that meet at a waist.
#pragma once

#include "tessellation/exact.hpp"

namespace gilbert::tessellation {

// Coordinates whose x runs along `axis`, and whose y runs to the left of that.
inline Point in_frame(const Point& axis, const Point& p) { return {dot(axis, p), cross(axis, p)}; }
// The same, with y right to its last digit however much cancels.
Point precisely_in_frame(const Point& axis, const Point& p);

// Every `stride`th site from a stretch of the pattern's list.
struct SiteRun {
  Index first, end, stride;
};

// The direction that the lines are nearest to.
Point mean_axis(const Pattern& pattern, const SiteRun& run);

// In the frame of an axis. The waist is where the lines' offsets vary least, so that lines through
// one point make a very tight bow tie.
struct BowTie {
  double waist() const { return highest_offset - lowest_offset; }
  double lowest_at(double x) const {
    return lowest_offset + (x - focus) * (x > focus ? lowest_slope : highest_slope);
  }
  double highest_at(double x) const {
    return highest_offset + (x - focus) * (x > focus ? highest_slope : lowest_slope);
  }
  double steepest() const { return std::max(-lowest_slope, highest_slope); }

  double focus;                          // the x of the waist
  double lowest_offset, highest_offset;  // the y of the lines there
  double lowest_slope, highest_slope;
};

// The lines must be within 60 degrees of the axis.
double focus_of(const Pattern& pattern, const SiteRun& run, const Point& axis);
BowTie bow_tie_of(const Pattern& pattern, const SiteRun& run, const Point& axis, double focus);
// For lines that meet at one point to within rounding, which plain doubles would blur.
BowTie sharp_bow_tie_of(const Pattern& pattern, const SiteRun& run, const Point& axis,
                        double focus);

}  // namespace gilbert::tessellation
