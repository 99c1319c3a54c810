// Sets the full model's sampler up, and hands its groups to a kernel.
#include <algorithm>
#include <cmath>
#include <new>

#include "base/footprint.hpp"
#include "sampling/method.hpp"
#include "sampling/squares/state.hpp"

namespace gilbert::sampling {
namespace squares {
namespace {

struct Machine {
  State state;
  DrawGroup* draw_group;
};

// A vector that straddles two cache lines costs two loads.
struct alignas(64) Line {
  std::int32_t values[kGroup];
};

DrawGroup* kernel_for([[maybe_unused]] Kernel kernel) {
#if defined(__x86_64__)
  if (kernel == Kernel::avx512) return draw_avx512;
  if (kernel == Kernel::avx2) return draw_avx2;
#elif defined(__aarch64__)
  if (kernel == Kernel::neon) return draw_neon;
#endif
  return draw_scalar;
}

double share_of(const Setup& setup, std::uint32_t kind) {
  return kind == kCrossing ? setup.crossing_share() : setup.parallel_share();
}

double seeds_per_tile(const Setup& setup) {
  return kTileMean / std::max(setup.crossing_share(), setup.parallel_share());
}

// It only adds, multiplies and divides positive numbers, which every target rounds alike.
void fill_count_table(CountTable& table, double mean) {
  double weights[kMostInTile + 1] = {1};
  double total = 1;
  for (std::uint32_t n = 1; n <= kMostInTile; ++n) {
    weights[n] = weights[n - 1] * mean / n;
    total += weights[n];
  }
  double beyond = 0;
  for (std::uint32_t n = kMostInTile + 1; n-- > 0; beyond += weights[n]) {
    table.more_than[n] = static_cast<std::uint32_t>(beyond / total * 0x1p32 + 0.5);
  }

  std::uint8_t count = 0;
  for (std::uint32_t top = sizeof table.at_least; top-- > 0;) {
    const std::uint32_t highest_word = ((top + 1) << CountTable::kGuideShift) - 1;
    while (highest_word < table.more_than[count]) ++count;
    table.at_least[top] = count;
  }
}

// A sample is censored once it has max_seeds, so it never holds more than that and one more ring.
// Even a sample that gets so far overflows this room with a chance below 1e-9.
std::uint32_t lines_for(const Setup& setup, std::uint32_t kind) {
  const double tile = seeds_per_tile(setup);
  const double ring = 2 * std::sqrt(tile * setup.max_seeds) + tile;
  const double mean = share_of(setup, kind) * (setup.max_seeds + ring);
  const auto seeds = static_cast<std::uint32_t>(mean + 6 * std::sqrt(mean));
  return std::max(seeds / kGroup + 2, kSlots);
}

// The ray's length has an exponential tail, at a rate of about 2 p.
double rare_seeds(double p) { return 900 / (p * p); }

std::size_t bytes(const Setup& setup) {
  const std::uint32_t lines = lines_for(setup, kCrossing) + lines_for(setup, kParallel);
  return Footprint().add<Machine>().add<Line>(2 * std::uint64_t{lines}).bytes();
}

void* create(const Setup& setup, Arena& arena) {
  auto* machine = new (arena.allocate<Machine>())
      Machine{{{}, {}, 0, setup.max_seeds, RandomStream(setup.kernel), {}, {}, {}},
              kernel_for(setup.kernel)};
  for (std::uint32_t kind = 0; kind < kKinds; ++kind) {
    fill_count_table(machine->state.counts[kind], share_of(setup, kind) * seeds_per_tile(setup));
    const std::uint32_t lines = lines_for(setup, kind);
    machine->state.seeds[kind] = {arena.allocate<Line>(lines)->values,
                                  arena.allocate<Line>(lines)->values, 0, (lines - 1) * kGroup};
  }
  return machine;
}

void start_block(void* machine, std::uint64_t seed, std::uint64_t block) {
  State& state = static_cast<Machine*>(machine)->state;
  state.stream.start(seed, block);
  state.next_word = State::kBuffered;
}

void draw(void* machine, Span<Outcome> batch) {
  auto& [state, draw_group] = *static_cast<Machine*>(machine);
  for (std::size_t i = 0; i < batch.size(); i += kGroup) draw_group(state, batch.data() + i);
}

}  // namespace
}  // namespace squares

const Method kNestedSquares = {2,
                               true,
                               squares::rare_seeds,
                               squares::bytes,
                               squares::create,
                               squares::start_block,
                               squares::draw};

}  // namespace gilbert::sampling
