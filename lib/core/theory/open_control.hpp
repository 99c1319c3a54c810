// The law of the first open seed without an arena, as the full model's estimator needs it.
//
// Everything here is for unit intensity, and for any shares with p >= 1e-100. A moment above the
// first builds a short table on the stack, in about 150,000 operations.
#pragma once

#include <cstddef>
#include <cstdint>

#include "gilbert/distribution.hpp"
#include "theory/shares.hpp"

namespace gilbert::theory {

// E(L_open), with a relative error below 1e-15. It takes about 50 operations.
double open_mean(const Shares& shares);

struct OpenMoment {
  double value;           // infinite after an overflow
  double relative_error;  // a bound
};

inline constexpr std::uint32_t kHighestControlOrder = 32;

// For 1 <= order <= kHighestControlOrder.
OpenMoment open_moment(const Shares& shares, std::uint32_t order);

struct OpenPoint {
  DistributionPoint point;
  // A bound for each of the three. It is infinite only where the survival is below 1e-14.
  double relative_error;
};

// For x >= 0. It builds the short table, and has left the stack before it takes anything else.
OpenPoint open_point(const Shares& shares, double x);

// As many terms as a board's stack can hold.
inline constexpr std::size_t kShortTerms = 96;

// For many points. Building it takes two tables' time, and a point about 1,000 operations.
class OpenPoints {
 public:
  explicit OpenPoints(const Shares& shares);

  // For x >= 0.
  OpenPoint at(double x) const;

 private:
  Shares shares_;
  double half_tail_rate_;
  double drops_[kShortTerms];  // k[n] - k[n+1], and at the end the last k
};

// Sets h[n * stride] to P(N_open > n) for each n < count, with a relative error below 1e-12, and
// leaves rubbish between them. It allows p = 0. gilbert/open_seeds.hpp gives the cost.
void open_coefficients(const Shares& shares, double* h, std::size_t count, std::size_t stride);

}  // namespace gilbert::theory
