// The one source of every kernel. Define GILBERT_LANES first.
#pragma once

#include "sampling/full/first_square.hpp"
#include "sampling/full/growing_square.hpp"

namespace gilbert::sampling::squares {
namespace {

inline Outcome outcome_of(const Verdict& verdict, std::uint32_t max_seeds) {
  const bool censored = verdict.seeds > max_seeds;
  return outcome(censored ? max_seeds + 1 : verdict.seeds,
                 !censored && verdict.shield < verdict.reached);
}

inline void draw_group(State& state, Outcome* outcomes) {
  state.stream.fill(state.first_words[0][0], sizeof state.first_words / sizeof(std::uint32_t));
  FirstVerdicts first;
  for (std::size_t column = 0; column < kGroup; column += kLanes) {
    FirstSquare(state, column).decide(first);
  }

  const auto first_verdict = [&](std::size_t column) {
    return Verdict{static_cast<std::uint32_t>(first.seeds[column]), first.reached[column],
                   first.shield[column]};
  };
  const std::uint32_t max_seeds = state.max_seeds;
  // A set of columns costs one mispredicted branch, where a test of each would cost several.
  std::uint32_t unfinished = 0;
  for (std::uint32_t column = 0; column < kGroup; ++column) {
    outcomes[column] = outcome_of(first_verdict(column), max_seeds);
    unfinished |= (first.seeds[column] == 0 ? 1U : 0U) << column;
  }
  for (; unfinished != 0; unfinished &= unfinished - 1) {
    const auto column = static_cast<std::size_t>(__builtin_ctz(unfinished));
    outcomes[column] =
        outcome_of(GrowingSquare(state, column, first_verdict(column)).finish(), max_seeds);
  }
}

}  // namespace
}  // namespace gilbert::sampling::squares
