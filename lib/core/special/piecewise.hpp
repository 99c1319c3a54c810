// A smooth function on [1/2, 8), as one polynomial for each half of an octave.
#pragma once

#include "special/double_double.hpp"
#include "special/floating.hpp"

namespace gilbert::math {

// value + t (slope[0] + slope[1] t + ...), where t is the distance from the piece's centre. The
// second term is under a fifth of the first, which scales its rounding errors down by as much.
struct Piece {
  DoubleDouble value;
  double slope[16];
};

inline DoubleDouble evaluate(const Piece (&pieces)[8], const DoubleDouble& x) {
  const std::uint64_t half_octave = to_bits(x.hi) >> 51;
  const Piece& piece = pieces[half_octave - (to_bits(0.5) >> 51)];
  const double t = (x.hi - from_bits((2 * half_octave + 1) << 50)) + x.lo;
  return ordered_sum(piece.value.hi, piece.value.lo + t * polynomial(piece.slope, t));
}

}  // namespace gilbert::math
