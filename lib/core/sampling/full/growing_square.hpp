// The second stage, a seed in each lane. It takes one sample to its end, ring by ring.
#pragma once

#include "sampling/full/crossing.hpp"

namespace gilbert::sampling::squares {
namespace {

struct Verdict {
  std::uint32_t seeds;  // N, or more than max_seeds if the sample is censored
  std::int32_t reached;
  std::int32_t shield;
};

class GrowingSquare {
 public:
  // The sample in this column of the group, as the first stage left it.
  GrowingSquare(State& state, std::size_t column, const Verdict& so_far)
      : state_(state), reached_(so_far.reached), shield_(so_far.shield) {
    add_first_square(kCrossing, column);
    add_first_square(kParallel, column);
  }

  Verdict finish() {
    bool at_centre = reached_ == side_ - 1;
    while (true) {
      if (at_centre) grow();
      if (censored_) return {UINT32_MAX, 0, 0};
      const Ray<std::int32_t> test_ray{0, 0, 0, reached_, side_};
      const Found crossing = nearest_crossing<Seeker::test_ray>(test_ray);
      at_centre = crossing.distance == side_;
      if (at_centre) continue;
      reached_ = crossing.distance;
      if (gets_through(blocker_of(test_ray, reached_, crossing.across))) {
        return {count_seeds(), reached_, shield_};
      }
    }
  }

 private:
  struct Found {
    std::int32_t distance;  // the ray's goal if there is no crossing
    std::int32_t across;
  };

  // The coming words, of which at least kSpareWords are ready.
  const std::uint32_t* peek_words() {
    constexpr std::uint32_t kChunk = RandomStream::kChunk;
    std::uint32_t* const words = state_.words;
    if (state_.next_word > kChunk) {
      __builtin_memcpy(words, words + kChunk, sizeof *words * State::kSpareWords);
      state_.stream.fill(words + State::kSpareWords, kChunk);
      state_.next_word -= kChunk;
    }
    return words + state_.next_word;
  }

  // Seeds are stored in whole vectors, and a vector of absent ones follows the last.
  void add_seeds(Seeds& seeds, std::uint32_t count, Ring ring, const std::uint32_t* words) {
    std::int32_t* const x = seeds.x + seeds.count;
    std::int32_t* const y = seeds.y + seeds.count;
    state_.next_word += count;
    if (seeds.count + count > seeds.capacity) {
      censored_ = true;
      return;
    }
    seeds.count += count;
    std::size_t i = 0;
    do {
      const Points point = in_ring(load(words + i), ring);
      store(x + i, point.x);
      store(y + i, point.y);
    } while ((i += kLanes) < count);
    store(x + count, every(kFar));
  }

  void add_first_square(Kind kind, std::size_t column) {
    const auto& rows = state_.first_words[kind];
    Seeds& seeds = state_.seeds[kind];
    std::int32_t* const x = seeds.x;
    std::int32_t* const y = seeds.y;
    for (std::size_t slot = 0; slot < kSlots; slot += kLanes) {
      const Points point = in_first_square(gather(&rows[1 + slot][column], kGroup, kSlots - slot));
      store(x + slot, point.x);
      store(y + slot, point.y);
    }
    const std::uint32_t count = count_from(state_.counts[kind], rows[0][column]);
    seeds.count = count < kSlots ? count : kSlots;
    store(x + seeds.count, every(kFar));
    if (count > kSlots) add_seeds(seeds, count - kSlots, {0, side_}, peek_words());
  }

  void add_ring(Kind kind, Ring ring) {
    const std::uint32_t* words = peek_words();
    ++state_.next_word;
    add_seeds(state_.seeds[kind], count_from(state_.counts[kind], words[0]), ring, words + 1);
  }

  void grow() {
    if (state_.seeds[kCrossing].count + state_.seeds[kParallel].count > state_.max_seeds) {
      censored_ = true;
      return;
    }
    for (const std::uint32_t last = rings_ + 1 + rings_ / kGrowthDivisor; rings_ < last;) {
      const double root = __builtin_sqrt(++rings_);
      if (first_side_ * root >= kWidest) halve();
      const Ring ring{side_, static_cast<std::int32_t>(first_side_ * root)};
      side_ = ring.outer;
      add_ring(kCrossing, ring);
      add_ring(kParallel, ring);
    }
  }

  void halve() {
    first_side_ /= 2;
    side_ >>= 1;
    reached_ >>= 1;
    if (shield_ != kFar) shield_ >>= 1;
    for (const Seeds& seeds : state_.seeds) {
      for (std::size_t i = 0; i < seeds.count; ++i) {
        seeds.x[i] >>= 1;
        seeds.y[i] >>= 1;
      }
    }
  }

  template <Seeker kSeeker>
  Found nearest_crossing(const Ray<std::int32_t>& ray) const {
    const Seeds& seeds = state_.seeds[kind_met_by(kSeeker)];
    const Ray<Ints> lanes{every(ray.along), every(ray.across), every(ray.backward),
                          every(ray.reached), every(ray.goal)};
    Crossing nearest{lanes.goal, {}};
    Ints index = lane_numbers();
    std::size_t i = 0;
    do {
      nearest.consider<kSeeker>(lanes, {load(seeds.x + i), load(seeds.y + i)}, index);
      index += std::int32_t{kLanes};
    } while ((i += kLanes) < seeds.count);

    if (!any_below(nearest.distance, lanes.goal)) return {ray.goal, 0};
    // Of equally near seeds the first is taken, however many lanes there are.
    const std::int32_t distance = least(nearest.distance);
    const std::int32_t seed = least_where(nearest.label, nearest.distance, distance);
    return {distance, (kSeeker == Seeker::vertical ? seeds.x : seeds.y)[seed]};
  }

  // Whether a crossing seed's ray reaches the test ray's path.
  //
  // The ray in hand meets its next crossing and waits there, while the ray that would make that
  // crossing is taken in hand. One that meets none gets through and stops the last that waits,
  // which so fails to stop the one before. Near crossings have short searches and usually settle
  // the matter, so dense seeds do not cost exponential time as they do in the paper's order.
  bool gets_through(Ray<std::int32_t> ray) {
    for (std::uint32_t waiting = 0; waiting < State::kMostWaiting;) {
      const Found crossing = waiting % 2 == 0 ? nearest_crossing<Seeker::vertical>(ray)
                                              : nearest_crossing<Seeker::horizontal>(ray);
      if (crossing.distance < ray.goal) {
        if (waiting == 0) shield_ = next_shield(shield_, crossing.across);
        ray.reached = crossing.distance;
        state_.waiting[waiting++] = ray;
        ray = blocker_of(ray, crossing.distance, crossing.across);
      } else if (waiting < 2) {
        return waiting == 0;
      } else {
        ray = state_.waiting[waiting -= 2];
      }
    }
    censored_ = true;
    return false;
  }

  std::uint32_t count_seeds() const {
    Ints inside{};
    for (const Seeds& seeds : state_.seeds) {
      for (std::size_t i = 0; i < seeds.count; i += kLanes) {
        inside = count_inside(inside, {load(seeds.x + i), load(seeds.y + i)}, every(reached_));
      }
    }
    return static_cast<std::uint32_t>(sum(inside));
  }

  State& state_;
  std::int32_t reached_;
  std::int32_t shield_;
  std::int32_t side_ = kFirstSide;
  double first_side_ = kFirstSide;
  std::uint32_t rings_ = 1;  // the first square counts as one
  bool censored_ = false;
};

}  // namespace
}  // namespace gilbert::sampling::squares
