// Sets the full model's sampler up, and hands its blocks to a kernel.
#include <algorithm>
#include <cmath>
#include <new>

#include "base/footprint.hpp"
#include "base/hash.hpp"
#include "sampling/full/table_check.hpp"
#include "sampling/full/workspace.hpp"
#include "sampling/kernels.hpp"

namespace gilbert::sampling {
namespace full {
namespace {

struct State {
  Setup setup;
  Workspace workspace;
};

DrawSamples* kernel_for([[maybe_unused]] Kernel kernel) {
#if defined(__x86_64__)
  if (kernel == Kernel::avx512) return draw_avx512;
  if (kernel == Kernel::avx2) return draw_avx2;
#elif GILBERT_HAS_NEON_KERNEL
  if (kernel == Kernel::neon) return draw_neon;
#endif
  return draw_scalar;
}

// The ray's length has an exponential tail, at a rate of a little over 2 p, and N is about 2 L^2.
double rare_seeds_in_square(double p) { return 900 / (p * p); }

// As small as the other models' blocks, so that even a short run has some for every shard, but
// with a few samples for each lane of a kernel.
std::uint32_t swept_block_size(double p) {
  return std::max<std::uint32_t>(batched_block_size(p), 256);
}

// The square for a length x holds 2 x^2 seeds on average. With x six more than the root of
// max_seeds / 2, the chance that it holds no more than max_seeds is below 1e-30.
std::uint32_t farthest_for(std::uint32_t max_seeds) {
  const std::uint32_t half = max_seeds / 2;
  std::uint32_t root = 0;
  for (std::uint32_t bit = 1U << 13U; bit != 0; bit /= 2) {
    if ((root + bit) * (root + bit) <= half) root += bit;
  }
  return (root + 1 + 6) << kDistanceBits;
}

// Neighbouring stream numbers give correlated words, so the stream is hashed too.
EngineKey key_from(std::uint64_t hash) {
  return {static_cast<std::uint32_t>(hash), static_cast<std::uint32_t>(hash >> 32U),
          hash_next(hash, 0)};
}

void draw_any(void* sampler, std::uint64_t seed, std::uint64_t block, std::uint32_t first,
              std::uint32_t end, Tally& tally) {
  State& state = *static_cast<State*>(sampler);
  kernel_for(state.setup.kernel)(block_for(state.setup, seed, block), first, end, state.workspace,
                                 tally);
}

}  // namespace

Block block_for(const Setup& setup, std::uint64_t seed, std::uint64_t number) {
  constexpr unsigned kSpareBits = kShareBits - 32;
  const std::uint64_t parallel = (std::uint64_t{1} << kShareBits) - setup.crossing;
  const std::uint64_t rounded = (parallel + (1U << (kSpareBits - 1))) >> kSpareBits;
  const auto key = [&](std::uint64_t purpose) {
    return key_from(hash_next(hash_next(purpose, seed), number));
  };
  return {static_cast<std::uint32_t>(std::min<std::uint64_t>(rounded, UINT32_MAX)), setup.max_seeds,
          farthest_for(setup.max_seeds), key(2), key(3)};
}

}  // namespace full

const Method kOpenSeeds = {
    2,
    2,
    full::rare_seeds_in_square,
    full::swept_block_size,
    [](const Setup&) { return Footprint().add<full::State>().bytes(); },
    [](const Setup& setup, Arena& arena) -> void* {
      return new (arena.allocate<full::State>()) full::State{setup, {}};
    },
    full::draw_any,
    nullptr,
    nullptr,
    [](const void* state) {
      return StateParity{parity_of(static_cast<const full::State*>(state)->setup), 0};
    },
    full::tables_are_intact,
};

}  // namespace gilbert::sampling
