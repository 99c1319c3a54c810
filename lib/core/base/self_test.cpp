#include "gilbert/self_test.hpp"

#include <cmath>
#include <cstdint>
#include <cstring>
#include <limits>
#include <type_traits>

#include "base/arithmetic.hpp"

namespace gilbert {
namespace {

// Each check is blind to the faults that are tested after it, so the first to fail names the cause.
template <class Real>
class ArithmeticChecks {
 public:
  static bool rounds_to_nearest() {
    const Real one = hidden(1);
    return same(one + kUlp / 4, 1) && same(one + kUlp * 3 / 4, 1 + kUlp) &&
           same(-one - kUlp / 4, -1) && same(-one - kUlp * 3 / 4, -1 - kUlp) &&
           // A tie goes to the even neighbour.
           same(one + kUlp / 2, 1) && same(hidden(1 + kUlp) + kUlp / 2, 1 + 2 * kUlp);
  }

  // A processor may flush its results, its operands or both, and a library each routine apart.
  static bool keeps_subnormals() {
    constexpr Real kLeast = Limits::denorm_min();
    const Real least = hidden(kLeast);
    const Real two = hidden(2);
    return same(least + hidden(kLeast), 2 * kLeast) &&
           same(hidden(3 * kLeast) - least, 2 * kLeast) && same(least * two, 2 * kLeast) &&
           same(hidden(2 * kLeast) / two, kLeast) && least > 0;
  }

  static bool keeps_nan() {
    const Real nan = hidden(Limits::quiet_NaN());
    const Real infinity = hidden(Limits::infinity());
    const Real one = hidden(1);
    const Real zero = hidden(0);
    return is_nan(nan + one) && is_nan(one - nan) && is_nan(nan * one) && is_nan(one / nan) &&
           is_nan(std::sqrt(nan)) && is_nan(infinity - hidden(infinity)) &&
           is_nan(infinity * zero) && is_nan(zero / hidden(0)) && std::isnan(nan) && !(nan < one) &&
           !(nan >= one) && nan != hidden(nan);
  }

  // No wider registers, no reordered sums, and zeros and infinities with their signs.
  static bool computes_as_written() {
    const Real large = hidden(4 / kUlp);
    return same((hidden(1) + large) - large, 0) && same(hidden(-Real{0}) + 0, 0) &&
           same(hidden(-1) / hidden(0), -Limits::infinity()) &&
           std::isinf(hidden(Limits::max()) * hidden(2));
  }

  // The product is 1 - kUlp^2, which rounds to 1 unless it goes into the sum unrounded.
  static bool rounds_each_product() { return hidden(1 + kUlp) * hidden(1 - kUlp) - hidden(1) == 0; }

  // The compiler rounds correctly when it evaluates a constant, so it serves as the reference.
  static bool rounds_correctly() {
    constexpr Real kStart = 0.25;
    constexpr Real kEnd = chaotic_orbit(kStart);
    constexpr auto kRootOfTwo = static_cast<Real>(1.4142135623730951);
    return same(chaotic_orbit(hidden(kStart)), kEnd) && same(std::sqrt(hidden(2)), kRootOfTwo) &&
           same(std::sqrt(hidden(4095 * 4095)), 4095);
  }

 private:
  using Limits = std::numeric_limits<Real>;
  using Bits = std::conditional_t<sizeof(Real) == 4, std::uint32_t, std::uint64_t>;
  static constexpr Real kUlp = Limits::epsilon();  // the gap between 1 and the next number

  // A value that the compiler cannot know, so that the platform has to compute with it.
  static Real hidden(Real x) {
    const volatile Real stored = x;
    return stored;
  }

  // Results are judged by their bits, because comparisons are under test too.
  static Bits bits_of(Real x) {
    const Real stored = hidden(x);
    Bits bits = 0;
    std::memcpy(&bits, &stored, sizeof bits);
    return bits;
  }
  static bool same(Real a, Real b) { return bits_of(a) == bits_of(b); }
  static bool is_nan(Real x) { return bits_of(x) << 1U > bits_of(Limits::infinity()) << 1U; }

  // The chaotic map x -> 1.9 - x^2, spelled with all four operations. It magnifies a slip in
  // any last bit.
  static constexpr Real chaotic_orbit(Real x) {
    constexpr auto kTop = static_cast<Real>(1.9);
    for (int step = 0; step < 200; ++step) {
      const Real third = x * x / 3;
      x = kTop - (third + third * 2);
    }
    return x;
  }
};

}  // namespace

Status self_test() {
  using Single = ArithmeticChecks<float>;
  using Double = ArithmeticChecks<double>;
  if (!Single::rounds_to_nearest() || !Double::rounds_to_nearest()) return GILBERT_BAD_ROUNDING;
  if (!Single::keeps_subnormals() || !Double::keeps_subnormals()) return GILBERT_FLUSHED_SUBNORMALS;
  if (!Single::keeps_nan() || !Double::keeps_nan()) return GILBERT_LOST_NAN;
  if (!Single::computes_as_written() || !Double::computes_as_written()) {
    return GILBERT_BAD_ARITHMETIC;
  }
  if (!Single::rounds_each_product() || !Double::rounds_each_product()) {
    return GILBERT_FUSED_OPERATIONS;
  }
  if (!Single::rounds_correctly() || !Double::rounds_correctly()) return GILBERT_BAD_ARITHMETIC;
  return GILBERT_OK;
}

}  // namespace gilbert
