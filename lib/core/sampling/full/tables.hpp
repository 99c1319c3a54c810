// The constants that turn random words into areas, lengths and counts.
#pragma once

#include <cstdint>

#include "base/arithmetic.hpp"

namespace gilbert::sampling::full {

// A function on [1, 2), in eight pieces. Each is a least-squares cubic in t, which runs from -1/2
// to 1/2 along the piece. A row holds one power's coefficients, from the lowest, in steps of 2^-30.
// The errors are below 9e-7 and 2e-7, and average out far below that, since they are orthogonal to
// every cubic. tests/core/sampling/full/make_cubics.py prints the tables.
using CubicRow = std::int32_t[8];
using Cubics = CubicRow[4];
inline constexpr Cubics kLogarithm = {
    {65095468, 184522985, 291986722, 389666889, 479197187, 561833460, 638561927, 710171238},
    {126322495, 113025414, 102261101, 93368838, 85899335, 79536424, 74051155, 69273662},
    {-7441780, -5955781, -4874316, -4062808, -3438332, -2947527, -2554790, -2235632},
    {584151, 418226, 309648, 235631, 183448, 145604, 117495, 96180},
};
inline constexpr Cubics kSquareRoot = {
    {1106787783, 1170083056, 1230125818, 1287371237, 1342177292, 1394831554, 1445569177,
     1494585371},
    {65105151, 61583311, 58577415, 55972659, 53687089, 51660426, 49847212, 48212430},
    {-1916635, -1621818, -1395548, -1217414, -1074202, -957026, -859709, -777837},
    {112829, 85410, 66488, 52953, 42983, 35456, 29653, 25097},
};

// A word and its products with powers of this number, modulo 2^32, serve as independent uniform
// numbers. Together they lie on a lattice, which this multiplier makes nearly as even as can be
// (Steele and Vigna, "Computationally easy, spectrally good multipliers").
inline constexpr std::uint32_t kLatticeStep = 0x915f77f5;
inline constexpr std::uint32_t kLatticeStepSquared = kLatticeStep * kLatticeStep;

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

inline constexpr std::int32_t kLaneNumbers[] = {0, 1, 2,  3,  4,  5,  6,  7,
                                                8, 9, 10, 11, 12, 13, 14, 15};

// For each set of lanes, given as bits, two lists with four bits to an item.
template <std::uint32_t kLanes>
struct Packing {
  std::uint32_t order[1U << kLanes] = {};  // the numbers of the set's lanes
  std::uint32_t ranks[1U << kLanes] = {};  // for each lane, how many of the set come before it

  constexpr Packing() {
    for (std::uint32_t lanes = 0; lanes < 1U << kLanes; ++lanes) {
      for (std::uint32_t lane = 0, rank = 0; lane < kLanes; ++lane) {
        if ((lanes >> lane & 1U) == 0) continue;
        order[lanes] |= lane << 4 * rank;
        ranks[lanes] |= rank++ << 4 * lane;
      }
    }
  }
};

template <std::uint32_t kLanes>
inline constexpr Packing<kLanes> kPacking;

}  // namespace gilbert::sampling::full
