// The full model's sampler with a tally of its own.
#pragma once

#include <vector>

#include "sampling/full/workspace.hpp"
#include "sampling/samples.hpp"

namespace gilbert::test {

class FullDrawing {
 public:
  explicit FullDrawing(const Draw& draw)
      : draw_(draw),
        memory_(sampling::kOpenSeeds.bytes(draw.setup()) +
                sampling::Tally::bytes(Model::full, draw.max_seeds) + 1) {
    // The arena has exactly the size that was asked for, and is misaligned.
    Arena arena(memory_.data() + 1, memory_.size() - 1);
    state_ = sampling::kOpenSeeds.create(draw.setup(), arena);
    tally = sampling::Tally(Model::full, draw.max_seeds, arena);
  }

  FullDrawing& add(std::uint32_t first, std::uint32_t end) {
    sampling::kOpenSeeds.draw_any(state_, draw_.seed, draw_.block, first, end, tally);
    return *this;
  }

  void add(sampling::full::SeedCounts counts) {
    const sampling::Outcome bin = sampling::outcome(counts.seeds);
    tally.add_paired({&bin, 1});
    if (counts.seeds < counts.open_seeds) tally.add_gap(counts.seeds, counts.open_seeds);
  }

  // Empties the tally.
  sampling::full::SeedCounts one(std::uint32_t sample) {
    tally.clear();
    add(sample, sample + 1);
    return {tally.largest(), tally.differing() == 0 ? tally.largest() : tally.last_gap() + 1};
  }

  sampling::Tally tally;

 private:
  Draw draw_;
  std::vector<unsigned char> memory_;
  void* state_ = nullptr;
};

inline sampling::full::Block block_of(const Draw& draw) {
  return sampling::full::block_for(draw.setup(), draw.seed, draw.block);
}

}  // namespace gilbert::test
