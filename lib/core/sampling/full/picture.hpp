// The seeds that one sample has placed, and the area in which it has placed none.
//
// A seed at (x, y) has a *shadow* on the axis, from x - |y| to x + |y|. It lies in the square whose
// diagonal is [west, east] just if its shadow lies in that interval.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdlib>

#include "sampling/full/close_call.hpp"
#include "sampling/full/scalar.hpp"

namespace gilbert::sampling::full {

inline std::int32_t west_of(const Seed& seed) { return seed.x - std::abs(seed.y); }
inline std::int32_t east_of(const Seed& seed) { return seed.x + std::abs(seed.y); }
inline bool same_side(const Seed& a, const Seed& b) { return (a.y ^ b.y) >= 0; }

// Lengths are in fine steps from an origin that follows the sweep. Areas are in steps of 2^-32.
class Picture {
 public:
  Picture(const Block& block, std::int32_t sample, Workspace& workspace, const Witness* witness)
      : block_(block),
        witness_(witness),
        seeds_(workspace.seeds),
        sweeping_(scalar::engines_for(block.sweeping, sample)),
        counting_(scalar::engines_for(block.counting, sample)) {}

  // The live ones are in order of x.
  [[nodiscard]] Span<const Seed> seeds() const { return {seeds_, size_}; }
  [[nodiscard]] std::int32_t front() const { return front_x_; }
  // Whether the sweep has come so far that the sample is censored.
  [[nodiscard]] bool too_far() const {
    return (origin_ + front_x_) >> (kFineBits - kDistanceBits) > block_.farthest;
  }
  // After this, nothing else is to be believed.
  [[nodiscard]] bool overflowed() const {
    return size_ == Workspace::kMostSeeds || front_x_ > kLongest;
  }

  // Places the next live seed.
  void sweep() {
    const scalar::LiveSeed seed = front_.next(sweeping_.next(), block_.parallel_below);
    front_x_ += seed.advance;
    swept_area_ += seed.area;
    place({front_x_, seed.y, seed.parallel, true});
  }

  // No candidate from the front on has a shadow that reaches further west than this.
  [[nodiscard]] std::int32_t horizon() const {
    return front_x_ - std::max(front_.above, front_.below);
  }
  [[nodiscard]] bool is_crowded() const {
    return size_ > kComfortableSeeds || front_x_ > kLongest / 4;
  }
  // Makes room by dropping the seeds west of the horizon, and moves the origin there.
  void forget();

  // Places the remaining seeds of the square whose diagonal is [west, east]. The sweep has passed
  // the square, and `west` is no less than at the last call.
  void fill(std::int32_t west, std::int32_t east);

  // The number of seeds in the square for a ray that ends at x. The sweep has reached x, that
  // square holds every one that was filled, and x is no less than at the last call. No seed may be
  // placed after this.
  std::uint32_t count_for(std::int32_t x);

 private:
  static constexpr std::uint32_t kComfortableSeeds = 24;
  // Twice this fits in 32 bits, also after one more step of the sweep.
  static constexpr std::int32_t kLongest = 56 << kFineBits;

  void place(const Seed& seed) {
    if (overflowed()) return;
    seeds_[size_++] = seed;
    if (witness_ != nullptr) witness_->placed(witness_->context, origin_ + seed.x, seed);
  }

  [[nodiscard]] bool is_dead(const Seed& seed) const;
  [[nodiscard]] std::int64_t unswept_area(std::int32_t west, std::int32_t east) const;
  [[nodiscard]] std::int64_t swept_area_before(std::int32_t east) const;
  std::uint32_t seeds_in(std::int64_t area);

  const Block& block_;
  const Witness* witness_;
  Seed* seeds_;
  std::uint32_t size_ = 0;
  scalar::Engines sweeping_;
  scalar::Engines counting_;
  scalar::Front front_;
  std::int32_t front_x_ = 0;
  std::int64_t origin_ = 0;

  std::int64_t swept_area_ = 0;  // in fine steps
  std::uint32_t dropped_ = 0;

  std::int32_t filled_east_ = 0;
  std::int64_t filled_area_ = 0;
  std::uint32_t counted_ = 0;
  std::int64_t counted_area_ = 0;
};

}  // namespace gilbert::sampling::full
