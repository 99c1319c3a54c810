// log and log1p.
#include <cmath>

#include "special/elementary.hpp"
#include "special/elementary_coefficients.hpp"

namespace gilbert::math {

namespace {

// x = 2^e z with z in [0.71, 1.42), and z = (1 + r) / c for one of 64 short numbers c. Since c has
// 7 bits and |r| < 2^-6, r is exact. The piece that holds z = 1 has c = 1, so nothing cancels.
struct Reduced {
  double e;
  const LogPiece& piece;
  double r;
};

inline Reduced reduce(double x) {
  const bool subnormal = x < 0x1p-1022;
  const std::uint64_t bits = to_bits(subnormal ? x * 0x1p64 : x);
  const std::uint64_t offset = bits - kLogFirstPiece;
  const LogPiece& piece = kLogPieces[offset >> 46 & 63];
  const double e = (static_cast<std::int32_t>(offset >> 32) >> 20) - (subnormal ? 64 : 0);
  const std::uint64_t z_bits = bits - (offset >> 52 << 52);
  const double z_high = from_bits(z_bits >> 32 << 32);
  return {e, piece, (z_high * piece.c - 1) + (from_bits(z_bits) - z_high) * piece.c};
}

}  // namespace

ShortLog short_log(double x) {
  const auto [e, piece, r] = reduce(x);
  const double high = (e * kLog2High + piece.minus_log_high + 0x1.8p36) - 0x1.8p36;
  const double left =
      ((e * kLog2High - high) + piece.minus_log_high) + (e * kLog2Low + piece.minus_log_low);
  return {high, (r + (left - 0.5 * r * r)) + r * r * r * polynomial(kLogSeries, r)};
}

DoubleDouble extended_log(double x) {
  const auto [e, piece, r] = reduce(x);

  // r - r^2 / 2 in two parts, of which the larger is exact.
  const DoubleDouble halves = split(r);
  const DoubleDouble leading = ordered_sum(r, -0.5 * halves.hi * halves.hi);
  const double rest = r * r * r * polynomial(kLogSeries, r) - 0.5 * halves.lo * (r + halves.hi);

  const DoubleDouble base = ordered_sum(e * kLog2High, piece.minus_log_high);
  const DoubleDouble sum = ordered_sum(base.hi, leading.hi);
  const double low = (base.lo + piece.minus_log_low) + (leading.lo + sum.lo);
  return ordered_sum(sum.hi, (low + e * kLog2Low) + rest);
}

double log(double x) {
  if (x > 0 && x < kInfinity) return extended_log(x).hi;
  if (x == 0) return -kInfinity;
  return x > 0 ? x : kNaN;
}

double log1p(double x) {
  if (std::fabs(x) < 0x1p-30) return x - 0.5 * x * x;
  if (!(x > -1 && x < kInfinity)) return log(1 + x);
  return extended_log(exact_sum(1, x)).hi;
}

}  // namespace gilbert::math
