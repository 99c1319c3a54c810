// Sets the full model's sampler up, and hands its groups to a kernel.
#include <algorithm>
#include <cmath>
#include <new>

#include "base/footprint.hpp"
#include "sampling/full/state.hpp"
#include "sampling/method.hpp"

namespace gilbert::sampling {
namespace squares {
namespace {

static_assert(kSmallestBatch % kGroup == 0);

// A vector that straddles two cache lines costs two loads.
struct alignas(64) Line {
  std::int32_t values[kGroup];
};

struct alignas(Line) AlignedState : State {
  using State::State;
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

double share_of(const Setup& setup, Kind kind) {
  return kind == kCrossing ? setup.crossing_share() : setup.parallel_share();
}

double seeds_per_ring(const Setup& setup) {
  return kRingMean / std::max(setup.crossing_share(), setup.parallel_share());
}

// It only adds, multiplies and divides positive numbers, which every target rounds alike.
void fill_count_table(CountTable& table, double mean) {
  double weights[kMostInRing + 1] = {1};
  double total = 1;
  for (std::uint32_t n = 1; n <= kMostInRing; ++n) {
    weights[n] = weights[n - 1] * mean / n;
    total += weights[n];
  }
  double beyond = 0;
  for (std::uint32_t n = kMostInRing + 1; n-- > 0; beyond += weights[n]) {
    const auto half_units = static_cast<std::uint64_t>(beyond / total * 0x1p33);
    table.more_than[n] = static_cast<std::uint32_t>((half_units + 1) / 2);
  }

  std::uint8_t count = 0;
  for (std::uint32_t top = sizeof table.at_least; top-- > 0;) {
    const std::uint32_t highest_word = ((top + 1) << CountTable::kGuideShift) - 1;
    while (highest_word < table.more_than[count]) ++count;
    table.at_least[top] = count;
  }
}

// For each coordinate. A square with more than max_seeds does not grow, so this is the room for
// that many and one more growth, with six standard deviations to spare.
std::uint32_t lines_for(const Setup& setup, Kind kind) {
  const std::uint32_t grown = setup.max_seeds + setup.max_seeds / kGrowthDivisor;
  const double mean = share_of(setup, kind) * (grown + seeds_per_ring(setup));
  const auto seeds = static_cast<std::uint32_t>(mean + 6 * std::sqrt(mean));
  return std::max(seeds / kGroup + 2, kSlots);
}

// The ray's length has an exponential tail, at a rate of a little over 2 p, and N is about 2 L^2.
double rare_seeds(double p) { return 900 / (p * p); }

std::size_t bytes(const Setup& setup) {
  const std::uint64_t lines = lines_for(setup, kCrossing) + lines_for(setup, kParallel);
  return Footprint().add<AlignedState>().add_bytes(sizeof(Line), 2 * lines).bytes();
}

void* create(const Setup& setup, Arena& arena) {
  State* state = new (arena.allocate<AlignedState>()) AlignedState(setup.kernel);
  state->max_seeds = setup.max_seeds;
  state->draw_group = kernel_for(setup.kernel);
  for (const Kind kind : {kCrossing, kParallel}) {
    fill_count_table(state->counts[kind], share_of(setup, kind) * seeds_per_ring(setup));
    const std::size_t lines = lines_for(setup, kind);
    Line* const room = arena.allocate<Line>(2 * lines);
    std::fill_n(room, 2 * lines, Line{});
    state->seeds[kind] = {room->values, room[lines].values, 0,
                          static_cast<std::uint32_t>((lines - 1) * kGroup)};
  }
  return state;
}

void start_block(void* sampler, std::uint64_t seed, std::uint64_t block) {
  State& state = *static_cast<State*>(sampler);
  state.stream.start(seed, block);
  state.next_word = State::kBufferedWords;
}

void draw(void* sampler, Span<Outcome> batch) {
  State& state = *static_cast<State*>(sampler);
  for (std::size_t i = 0; i < batch.size(); i += kGroup) state.draw_group(state, batch.data() + i);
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
