// The first stage, a sample in each lane. Most rays stop within the first tile's reach.
#pragma once

#include "sampling/squares/geometry.hpp"

namespace gilbert::sampling::squares {
namespace {

// Of a group. Where `seeds` is 0 the sample goes on to the second stage, from `reached`.
struct FirstVerdicts {
  std::int32_t seeds[kGroup];
  std::int32_t open[kGroup];
  std::int32_t reached[kGroup];
};

class FirstTile {
 public:
  // The seeds' arrays are free until the second stage, and hold the slots meanwhile.
  FirstTile(const State& state, std::uint32_t column) : seeds_(state.seeds), column_(column) {
    for (std::uint32_t kind = 0; kind < kKinds; ++kind) fill_slots(state, kind);
  }

  void decide(FirstVerdicts& verdicts) {
    const Ints centre = undecided_ != 0 ? Ints{} : every(1 << kTileBits);
    Ray<Ints> ray{{}, {}, {}, {}, centre};
    const Ints length = stop_of<0>(ray);

    Ints inside{};
    for (std::uint32_t kind = 0; kind < kKinds; ++kind) {
      for (std::uint32_t slot = 0; slot < kSlots; ++slot) {
        inside = count_inside(inside, seed(kind, slot), length);
      }
    }
    store(verdicts.seeds + column_, (undecided_ == 0) & (length < centre) ? inside : Ints{});
    store(verdicts.open + column_, contested_ == 0 ? every(1) : Ints{});
    store(verdicts.reached + column_, ray.reached);
  }

 private:
  // Past this depth few lanes are still at work, and the second stage is quicker.
  static constexpr std::uint32_t kDeepest = DEPTH;

  void fill_slots(const State& state, std::uint32_t kind) {
    const std::uint32_t* more_than = state.counts[kind].more_than;
    const Words count_word = load(state.first_words[kind][0] + column_);
    const Seeds slots = seeds_[kind];
#pragma GCC unroll 16
    for (std::uint32_t slot = 0; slot < kSlots; ++slot) {
      const Points point =
          points_from(load(state.first_words[kind][1 + slot] + column_), kTileBits);
      const auto present = count_word < more_than[slot];
      store(slots.x + slot * kLanes, present ? point.x : every(kFar));
      store(slots.y + slot * kLanes, present ? point.y : Ints{});
    }
    undecided_ = count_word < more_than[kSlots] ? every(1) : undecided_;
  }

  Points seed(std::uint32_t kind, std::uint32_t slot) const {
    return {load(seeds_[kind].x + slot * kLanes), load(seeds_[kind].y + slot * kLanes)};
  }

  template <std::uint32_t kKind>
  Crossing nearest_crossing(const Ray<Ints>& ray) const {
    Crossing nearest{ray.goal, {}};
#pragma GCC unroll 16
    for (std::uint32_t slot = 0; slot < kSlots; ++slot) {
      const auto [x, y] = seed(kKind, slot);
      const Ints across = kKind == kCrossing ? y : x;
      nearest.consider(ray, kKind == kCrossing ? x : y, across, across);
    }
    return nearest;
  }

  // How far each ray gets, up to its goal. This is the paper's `block`, with the crossings taken
  // nearest first. A lane with a goal of 0 is idle.
  template <std::uint32_t kDepth>
  [[gnu::always_inline]] Ints stop_of(Ray<Ints>& ray) {
    Ints stop = ray.goal;
    do {
      const auto [distance, across] = nearest_crossing<kDepth % kKinds>(ray);
      if (!any_below(distance, ray.goal)) break;
      const auto crossed = distance < ray.goal;
      if constexpr (kDepth == 1) contested_ = crossed ? every(1) : contested_;
      if constexpr (kDepth == kDeepest) {
        undecided_ = crossed ? every(1) : undecided_;
        break;
      } else {
        Ray<Ints> blocker = blocker_of(ray, distance, crossed ? across : ray.across);
        const Ints needed = blocker.goal;
        const auto harmless = (stop_of<kDepth + 1>(blocker) < needed) & (undecided_ == 0);
        stop = crossed & !harmless ? distance : stop;
        ray.reached = harmless ? distance : ray.reached;
        ray.goal = harmless ? ray.goal : Ints{};
      }
    } while (any_below(Ints{}, ray.goal));
    return stop;
  }

  const Seeds* seeds_;
  std::uint32_t column_;
  Ints undecided_{};  // too many seeds for the slots, or too deep a search
  Ints contested_{};  // not open
};

}  // namespace
}  // namespace gilbert::sampling::squares
