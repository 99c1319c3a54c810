// The same estimate by the paper's efficient method.
#include "sampling/full/paper.hpp"

#include "print_estimate.hpp"

int main() {
  constexpr std::uint32_t kSamples = 100'000;
  constexpr std::uint32_t kMaxSeeds = 1000;
  static gilbert::paper::Seed room[kMaxSeeds];
  static std::uint32_t counts[kMaxSeeds + 2];
  gilbert::paper::Uniform uniform(1);
  for (std::uint32_t i = 0; i < kSamples; ++i) {
    ++counts[gilbert::paper::seeds_to_block(0.5, uniform, {room, kMaxSeeds})];
  }
  print_estimate(kSamples, gilbert::paper::mean_length(counts));
}
