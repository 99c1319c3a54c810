// The first stage, a sample in each lane. Most rays stop within the first square's reach.
#pragma once

#include "sampling/full/crossing.hpp"

namespace gilbert::sampling::squares {
namespace {

// Of a group. A ray that has not stopped has `seeds` 0, and the second stage takes it on.
struct FirstVerdicts {
  std::int32_t seeds[kGroup];
  std::int32_t reached[kGroup];
  std::int32_t shield[kGroup];
};

class FirstSquare {
 public:
  // The samples from this column of the group on.
  FirstSquare(const State& state, std::size_t column) : column_(column) {
    fill_slots(state, kCrossing);
    fill_slots(state, kParallel);
  }

  void decide(FirstVerdicts& verdicts) {
    const Ints centre = undecided_ == 0 ? every(kFirstSide) : Ints{};
    Ray<Ints> ray{{}, {}, {}, {}, centre};
    const Ints length = stop_of<0>(ray);

    Ints inside{};
    const auto count = [&](Points seed) { inside = count_inside(inside, seed, length); };
    for_each_seed(kCrossing, count);
    for_each_seed(kParallel, count);
    const auto decided = undecided_ == 0;
    store(verdicts.seeds + column_, (decided & (length < centre)) ? inside : Ints{});
    store(verdicts.reached + column_, decided ? lesser(length, centre - 1) : ray.reached);
    store(verdicts.shield + column_, shield_);
  }

 private:
  // Past this depth few lanes are still at work, and the second stage is quicker.
  static constexpr std::uint32_t kDeepest = 3;

  // Slots hold x and y in turn. They borrow the seeds' arrays, which the second stage alone needs.
  void fill_slots(const State& state, Kind kind) {
    const CountTable& counts = state.counts[kind];
    const Words count_word = load(state.first_words[kind][0] + column_);
    // Of many lanes one is nearly always full, and a fixed loop is never mispredicted.
    std::size_t used = kSlots;
    if constexpr (kLanes <= 4) {
      const auto least_word = static_cast<std::uint32_t>(least(as_ints(count_word >> 1U))) << 1U;
      const std::size_t most = count_from(counts, least_word);
      used = most < kSlots ? most : kSlots;
    }
    std::int32_t* slot = slots_[kind] = state.seeds[kind].x;
#pragma GCC unroll 1
    for (std::size_t i = 0; i < used; ++i, slot += 2 * kLanes) {
      const Points point = in_first_square(load(state.first_words[kind][1 + i] + column_));
      store(slot, count_word < counts.more_than[i] ? point.x : every(kFar));
      store(slot + kLanes, point.y);
    }
    ends_[kind] = slot;
    undecided_ = count_word < counts.more_than[kSlots] ? every(1) : undecided_;
  }

  // Unrolled, the loop would have its terms hoisted out of the search and spilled to the stack.
  template <class Visit>
  void for_each_seed(Kind kind, Visit visit) const {
#pragma GCC unroll 1
    for (const std::int32_t* slot = slots_[kind]; slot != ends_[kind]; slot += 2 * kLanes) {
      visit(Points{load(slot), load(slot + kLanes)});
    }
  }

  // Labelled with the seed's coordinate across the ray.
  template <Seeker kSeeker>
  Crossing nearest_crossing(const Ray<Ints>& ray) const {
    Crossing nearest{ray.goal, {}};
    for_each_seed(kind_met_by(kSeeker), [&](Points seed) {
      nearest.consider<kSeeker>(ray, seed, kSeeker == Seeker::vertical ? seed.x : seed.y);
    });
    return nearest;
  }

  // How far each ray gets, up to its goal. This is the paper's `block`, with the crossings taken
  // nearest first. A lane with a goal of 0 is idle.
  template <std::uint32_t kDepth>
  Ints stop_of(Ray<Ints>& ray) {
    constexpr Seeker kEven = kDepth == 0 ? Seeker::test_ray : Seeker::horizontal;
    Ints stop = ray.goal;
    do {
      const auto [distance, across] =
          nearest_crossing<(kDepth % 2 == 0 ? kEven : Seeker::vertical)>(ray);
      if (!any_below(distance, ray.goal)) break;
      const auto crossed = distance < ray.goal;
      if constexpr (kDepth == 1) shield_ = crossed ? next_shield(shield_, across) : shield_;
      if constexpr (kDepth == kDeepest) {
        undecided_ = crossed ? every(1) : undecided_;
        break;
      } else {
        stop = try_crossing<kDepth>(ray, distance, crossed ? across : ray.across, stop);
      }
    } while (any_below(Ints{}, ray.goal));
    return stop;
  }

  // Moves the ray past a crossing that turns out harmless, and otherwise ends its search there.
  template <std::uint32_t kDepth>
  Ints try_crossing(Ray<Ints>& ray, Ints distance, Ints across, Ints stop) {
    const auto crossed = distance < ray.goal;
    Ray<Ints> blocker = blocker_of(ray, distance, across);
    const Ints needed = blocker.goal;
    const Ints got = stop_of<kDepth + 1>(blocker);
    const auto harmless = (got < needed) & (undecided_ == 0);
    ray.reached = harmless ? distance : ray.reached;
    ray.goal = harmless ? ray.goal : Ints{};
    return (crossed & !harmless) ? distance : stop;
  }

  std::size_t column_;
  std::int32_t* slots_[kKinds] = {};
  std::int32_t* ends_[kKinds] = {};
  Ints undecided_{};  // too many seeds for the slots, or too deep a search
  Ints shield_{};
};

}  // namespace
}  // namespace gilbert::sampling::squares
