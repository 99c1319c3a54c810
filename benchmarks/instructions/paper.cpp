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

  // A sample with N = n adds Gamma(n + 1/2) / (sqrt(2) Gamma(n)) to the sum over the h_n.
  double length = std::sqrt(std::acos(-1.0) / 8);
  double mean = 0;
  double mean_square = 0;
  for (std::uint32_t n = 1; n <= kMaxSeeds + 1; ++n) {
    mean += length * counts[n] / kSamples;
    mean_square += length * length * counts[n] / kSamples;
    length *= (n + 0.5) / n;
  }
  print_estimate(kSamples, {mean, std::sqrt((mean_square - mean * mean) / kSamples)});
}
