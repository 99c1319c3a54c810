// The one source of every kernel. Define GILBERT_LANES first.
#pragma once

#include "sampling/squares/first_tile.hpp"
#include "sampling/squares/growing_square.hpp"

namespace gilbert::sampling::squares {
namespace {

inline void draw_group(State& state, Outcome* outcomes) {
  state.stream.fill(state.first_words[0][0], sizeof state.first_words / sizeof(std::uint32_t));
  FirstVerdicts first;
  for (std::uint32_t column = 0; column < kGroup; column += kLanes) {
    FirstTile(state, column).decide(first);
  }

  const auto bin = [max_seeds = state.max_seeds](std::uint32_t seeds, bool open) {
    return seeds > max_seeds ? outcome(max_seeds + 1) : outcome(seeds, open);
  };
  std::uint32_t unfinished = 0;
  for (std::uint32_t column = 0; column < kGroup; ++column) {
    outcomes[column] =
        bin(static_cast<std::uint32_t>(first.seeds[column]), first.open[column] != 0);
    unfinished |= (first.seeds[column] == 0 ? 1U : 0U) << column;
  }
  for (; unfinished != 0; unfinished &= unfinished - 1) {
    const auto column = static_cast<std::uint32_t>(__builtin_ctz(unfinished));
    const Verdict verdict = GrowingSquare(state).finish(column, first.reached[column]);
    outcomes[column] = bin(verdict.seeds, verdict.open);
  }
}

}  // namespace
}  // namespace gilbert::sampling::squares
