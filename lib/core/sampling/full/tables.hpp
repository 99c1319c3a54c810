// The constants that turn random words into areas, lengths and counts.
#pragma once

#include <cstdint>

#include "base/arithmetic.hpp"

namespace gilbert::sampling::full {

// Least-squares polynomials in t, for |t| <= 1/2, lowest power first and in steps of 2^-30. Their
// errors are below 6e-7 and 7e-8. Being orthogonal to all polynomials of degree 7, the errors
// average out far below that. tests/core/sampling/full/sweep_test.cpp fits them again.
using Polynomial = std::int32_t[8];
inline constexpr Polynomial kLogarithm = {  // of 3/2 + t
    435364980, 715827491, -238628554, 106071222, -52609018, 27934182, -18476702, 10865066};
inline constexpr Polynomial kSquareRoot = {  // of 3/2 + t
    1315059809, 438353218, -73061296, 24355625, -10094807, 4694547, -2717307, 1463868};

// A word and its products with powers of this number, modulo 2^32, serve as independent uniform
// numbers. Together they lie on a lattice, which this multiplier makes nearly as even as can be
// (Steele and Vigna, "Computationally easy, spectrally good multipliers").
inline constexpr std::uint32_t kLatticeStep = 0x915f77f5;

// Poisson counts, with chances rounded to 2^-32. Each table is long enough that the counts which
// it leaves out have less chance than that.
struct PoissonTables {
  static constexpr int kSmallMean = 8;   // there is a table for each whole mean up to this,
  static constexpr int kLargeMean = 64;  // and one for this
  static constexpr int kSmallBits = 5;   // the tables' lengths, as powers of two
  static constexpr int kLargeBits = 7;
  static constexpr int kLargeStart = (kSmallMean + 1) << kSmallBits;
  static constexpr int kMostAtMeanOne = 13;

  // Walker's alias method. A word's top bits pick a column. If its other bits are below the top
  // bits of the entry there, the count is the column's number. If not, it is the entry's low bits.
  std::uint32_t aliases[kLargeStart + (1 << kLargeBits)] = {};
  // At mean 1, a word below more_than[n] gives a count of more than n.
  std::uint32_t more_than[kMostAtMeanOne + 1] = {};

  constexpr PoissonTables() {
    for (int mean = 0; mean <= kSmallMean; ++mean) {
      fill_aliases(aliases + (mean << kSmallBits), kSmallBits, mean);
    }
    fill_aliases(aliases + kLargeStart, kLargeBits, kLargeMean);

    const Chances chances(1, kMostAtMeanOne + 1);
    for (int n = kMostAtMeanOne; n-- > 0;) {
      more_than[n] = more_than[n + 1] + static_cast<std::uint32_t>(chances.of[n + 1]);
    }
  }

 private:
  // They add up to exactly 2^32.
  struct Chances {
    std::int64_t of[1 << kLargeBits] = {};

    constexpr Chances(int mean, int size) {
      double weights[1 << kLargeBits] = {1};
      double total = 1;
      for (int n = 1; n < size; ++n) {
        weights[n] = weights[n - 1] * mean / n;
        total += weights[n];
      }
      double sum = 0;
      std::int64_t given = 0;
      for (int n = 0; n < size; ++n) {
        sum += weights[n];
        of[n] = (static_cast<std::int64_t>(sum / total * 0x1p33) + 1) / 2 - given;
        given += of[n];
      }
    }
  };

  // Tops up the poorest column from the richest, until all hold the same.
  static constexpr void fill_aliases(std::uint32_t* table, int bits, int mean) {
    const int size = 1 << bits;
    const std::int64_t fair_share = std::int64_t{1} << (32 - bits);
    Chances left(mean, size);
    for (int n = 0; n < size; ++n) table[n] = static_cast<std::uint32_t>(n);
    for (;;) {
      int poorest = 0;
      int richest = 0;
      for (int n = 0; n < size; ++n) {
        if (left.of[n] < left.of[poorest]) poorest = n;
        if (left.of[n] > left.of[richest]) richest = n;
      }
      if (left.of[poorest] == fair_share) return;
      table[poorest] = static_cast<std::uint32_t>(left.of[poorest] << bits | richest);
      left.of[richest] -= fair_share - left.of[poorest];
      left.of[poorest] = fair_share;
    }
  }
};

inline constexpr PoissonTables kPoisson;

// For each set of lanes, given as bits, the numbers of those lanes in turn, four bits each.
template <std::uint32_t kLanes>
struct Packing {
  std::uint32_t order[1U << kLanes] = {};

  constexpr Packing() {
    for (std::uint32_t lanes = 0; lanes < 1U << kLanes; ++lanes) {
      for (std::uint32_t lane = kLanes; lane-- > 0;) {
        if ((lanes >> lane & 1U) != 0) order[lanes] = order[lanes] << 4U | lane;
      }
    }
  }
};

template <std::uint32_t kLanes>
inline constexpr Packing<kLanes> kPacking;

}  // namespace gilbert::sampling::full
