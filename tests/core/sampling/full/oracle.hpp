// N and N_open by brute force. The sampler places only some seeds and counts the rest, so the
// oracle scatters those over the places that it left blank, and runs the paper's algorithm on them
// all.
#pragma once

#include <cstdint>
#include <vector>

#include "sampling/full/paper.hpp"
#include "sampling/full/workspace.hpp"

namespace gilbert::paper {

struct Judgement {
  sampling::full::SeedCounts counts;
  bool close_call;
  // The blank area by which the sampler counted seeds, and an unbiased estimate of the true one.
  double stated_area;
  double estimated_area;
};

// For the picture that draw_in_full makes.
Judgement judge_in_full(const sampling::full::Block& block, std::int32_t sample, Uniform& uniform);

// For the picture that a kernel makes. It rounds the blank area, so `nudge` is added to the true
// one.
Judgement judge_as_screened(const sampling::full::Block& block, std::int32_t sample,
                            Uniform& uniform, double nudge = 0);

}  // namespace gilbert::paper
