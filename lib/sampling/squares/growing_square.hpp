// The second stage, a seed in each lane. It takes one sample to its end, a ring of tiles at a time.
#pragma once

#include "sampling/squares/geometry.hpp"

namespace gilbert::sampling::squares {
namespace {

struct Verdict {
  std::uint32_t seeds;  // N, or more than max_seeds if the sample is censored
  bool open;
};

class GrowingSquare {
 public:
  explicit GrowingSquare(State& state)
      : state_(state), seeds_{state.seeds[kCrossing], state.seeds[kParallel]} {}

  // The sample in this column of the group, whose ray is known to get past `reached`.
  Verdict finish(std::uint32_t column, std::int32_t reached) {
    for (std::uint32_t kind = 0; kind < kKinds; ++kind) add_first_tile(kind, column);
    Ray<std::int32_t>& ray = state_.stack[0];
    ray = {0, 0, 0, reached, 0};
    open_ = reached == 0;
    while (!full_) {
      ray.goal = side_ << bits_;
      if (ray.reached < ray.goal && is_stopped()) return {count_seeds(ray.reached), open_};
      if (seeds_[kCrossing].count + seeds_[kParallel].count >= state_.max_seeds) break;
      add_ring();
    }
    return {UINT32_MAX, false};
  }

 private:
  std::uint32_t count_from(std::uint32_t kind, std::uint32_t word) const {
    const CountTable& table = state_.counts[kind];
    std::uint32_t count = table.at_least[word >> CountTable::kGuideShift];
    count += word < table.more_than[count] ? 1U : 0U;  // nearly always enough, and has no branch
    while (word < table.more_than[count]) ++count;
    return count;
  }

  // The coming words, of which at least kSpare are ready.
  const std::uint32_t* peek_words() {
    constexpr std::uint32_t kChunk = RandomStream::kChunk;
    if (state_.next_word > kChunk) {
      __builtin_memcpy(state_.words, state_.words + kChunk, sizeof(std::uint32_t) * State::kSpare);
      state_.stream.fill(state_.words + State::kSpare, kChunk);
      state_.next_word -= kChunk;
    }
    return state_.words + state_.next_word;
  }

  void add_seeds(Seeds& seeds, const std::uint32_t* words, std::uint32_t count, Points corner) {
    if (seeds.count + count > seeds.capacity) {
      full_ = true;
      return;
    }
    std::uint32_t i = 0;
    do {
      const Points point = points_from(load(words + i), bits_);
      store(seeds.x + seeds.count + i, corner.x + point.x);
      store(seeds.y + seeds.count + i, corner.y + point.y);
    } while ((i += kLanes) < count);
    seeds.count += count;
  }

  static void pad(const Seeds& seeds) {
    store(seeds.x + seeds.count, every(kFar));
    store(seeds.y + seeds.count, Ints{});
  }

  void add_first_tile(std::uint32_t kind, std::uint32_t column) {
    const auto& rows = state_.first_words[kind];
    const std::uint32_t count = count_from(kind, rows[0][column]);
    std::uint32_t words[kSlots + kLanes] = {};
    for (std::uint32_t slot = 0; slot < kSlots; ++slot) words[slot] = rows[1 + slot][column];
    add_seeds(seeds_[kind], words, count < kSlots ? count : kSlots, Points{});
    if (count > kSlots) {
      add_seeds(seeds_[kind], peek_words(), count - kSlots, Points{});
      state_.next_word += count - kSlots;
    }
    pad(seeds_[kind]);
  }

  void add_ring() {
    if (side_ << bits_ == kWidest) halve();
    for (std::uint32_t kind = 0; kind < kKinds; ++kind) {
      // From the northern corner of the ring to the southern.
      for (std::int32_t tile = side_; tile >= -side_; --tile) {
        const std::int32_t x = 2 * side_ - (tile < 0 ? -tile : tile);
        const std::uint32_t* words = peek_words();
        const std::uint32_t count = count_from(kind, words[0]);
        add_seeds(seeds_[kind], words + 1, count, {every(x << bits_), every(tile * (1 << bits_))});
        state_.next_word += 1 + count;
      }
      pad(seeds_[kind]);
    }
    ++side_;
  }

  void halve() {
    --bits_;
    state_.stack[0].reached >>= 1;
    for (const Seeds& seeds : seeds_) {
      for (std::uint32_t i = 0; i < seeds.count; i += kLanes) {
        store(seeds.x + i, load(seeds.x + i) >> 1);
        store(seeds.y + i, load(seeds.y + i) >> 1);
      }
    }
  }

  // Whether the test ray stops before its goal. If so, it stops at `reached`.
  //
  // The ray on top of the stack meets its next crossing, and the ray that would make it goes on
  // top. If there is none, the top ray gets through and stops the one below, which so fails to stop
  // the one below that. No ray passes a place twice, which keeps dense seeds from costing
  // exponential time as they do in the paper's order.
  bool is_stopped() {
    Ray<std::int32_t>* const stack = state_.stack;
    for (std::uint32_t depth = 0; depth + 1 < State::kDeepest;) {
      Ray<std::int32_t>& ray = stack[depth];
      const Seeds& seeds = seeds_[depth % kKinds];
      const std::int32_t* along = depth % kKinds == kCrossing ? seeds.x : seeds.y;
      const std::int32_t* across = depth % kKinds == kCrossing ? seeds.y : seeds.x;
      const Ray<Ints> lanes{every(ray.along), every(ray.across), every(ray.backward),
                            every(ray.reached), every(ray.goal)};
      Crossing nearest{lanes.goal, {}};
      Ints index = lane_numbers();
      std::uint32_t i = 0;
      do {
        nearest.consider(lanes, load(along + i), load(across + i), index);
        index += std::int32_t{kLanes};
      } while ((i += kLanes) < seeds.count);

      if (any_below(nearest.distance, lanes.goal)) {
        // Of equally near seeds the first is taken, however many lanes there are.
        ray.reached = least(nearest.distance);
        const std::int32_t seed =
            least(nearest.distance == ray.reached ? nearest.label : every(kFar));
        open_ = open_ && depth == 0;
        stack[++depth] = blocker_of(ray, ray.reached, across[seed]);
      } else if (depth < 2) {
        return depth == 1;
      } else {
        depth -= 2;
      }
    }
    full_ = true;
    return false;
  }

  std::uint32_t count_seeds(std::int32_t length) const {
    Ints inside{};
    for (const Seeds& seeds : seeds_) {
      for (std::uint32_t i = 0; i < seeds.count; i += kLanes) {
        inside = count_inside(inside, {load(seeds.x + i), load(seeds.y + i)}, every(length));
      }
    }
    return static_cast<std::uint32_t>(sum(inside));
  }

  State& state_;
  Seeds seeds_[kKinds];
  std::int32_t side_ = 1;  // in tiles
  unsigned bits_ = kTileBits;
  bool open_ = true;
  bool full_ = false;
};

}  // namespace
}  // namespace gilbert::sampling::squares
