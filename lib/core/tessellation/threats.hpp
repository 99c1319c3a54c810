// What may stop a ray next. The rules for ties are here.
#pragma once

#include "tessellation/tree.hpp"

namespace gilbert::tessellation {

inline constexpr Index kNoThreat = ~Index{0};

// The ray stops at `length`, provided that the blocking ray gets as far as `needed`.
struct Threat {
  double time;  // its place in the order of events, which for ties differs a little from `length`
  double length;
  double needed;
  Index stop;
};

// The first threat before `limit` from a wall, or from a ray that is not known to stop short.
Threat first_threat(const Pattern& pattern, const Tree& tree, Index ray, double limit);

// Sets maybe_collinear, which spares nearly all rays a search. It overwrites the lengths.
void flag_collinear_sites(Pattern& pattern);

}  // namespace gilbert::tessellation
