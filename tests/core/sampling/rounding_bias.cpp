// Measures how far float rounding moves the isotropic mean: the sampler against a double version
// on the same random words. It fails unless the bias, plus four standard errors, is below 1e-7.
//
// That takes 1e9 samples, too many for the plain oracle, so this version works on whole rings. The
// oracle checks it on the first block.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <vector>

#include "base/hash.hpp"
#include "sampling/isotropic/disc_ring.hpp"
#include "sampling/plain.hpp"
#include "sampling/replay.hpp"
#include "sampling/samples.hpp"
#include "special/elementary.hpp"

namespace gilbert::test {
namespace {

constexpr std::size_t kSeeds = sampling::kRingSeeds;
constexpr std::size_t kBlocks = 10000;
constexpr std::size_t kBlockSize = 100000;

using Row = std::array<double, kSeeds>;
using Chunk = std::array<std::uint32_t, sampling::RandomStream::kChunk>;

// sin(pi v / 2), to the last bits of a double. Unlike libm's, it runs in a vector.
double sine(double v) {
  const double x = math::kPi / 2 * v;
  double sum = 1;
#pragma GCC unroll 10
  for (int k = 20; k > 0; k -= 2) sum = 1 - sum * (x * x * (1.0 / (k * (k + 1))));
  return x * sum;
}

double area(const std::uint32_t* words) {
  double product = 1;
  for (std::size_t i = 0; i < kSeeds; ++i) product *= (words[i] + 0.5) * 0x1p-32;
  return -std::log(product);
}

struct Ring {
  Row x, y, dx, dy, entry;

  Ring(const std::uint32_t* words, double inner, double width) {
    const auto variate = [&](std::size_t row, std::size_t i) {
      return static_cast<std::int32_t>(words[row * kSeeds + i]) * 0x1p-31;
    };
    Row share;
    for (std::size_t i = 0; i < kSeeds; ++i) share[i] = std::fabs(variate(0, i));
    share.back() = 1;
    for (std::size_t i = 0; i < kSeeds; ++i) {
      const double bearing = std::sqrt(std::fabs(variate(1, i))) * sine(variate(2, i));
      entry[i] = std::sqrt(inner + width * share[i]);
      x[i] = 2 * entry[i] * (1 - bearing * bearing);
      y[i] = 2 * entry[i] * bearing * std::sqrt(1 - bearing * bearing);
      dx[i] = sine(variate(3, i));
      dy[i] = sine(1 - std::fabs(variate(3, i)));
    }
  }
};

// Where the ray stops, or `goal` if it gets that far. With `any`, some place that it cannot pass.
double reach(const std::vector<Ring>& rings, const plain::Seed& ray, double goal, bool any) {
  for (const Ring& ring : rings) {
    Row ours;
    Row theirs;
    unsigned threats = 0;
#pragma GCC unroll 1
    for (unsigned i = 0; i < kSeeds; ++i) {
      const double x = ring.x[i] - ray.x;
      const double y = ring.y[i] - ray.y;
      const double scale = 1 / (ray.dx * ring.dy[i] - ray.dy * ring.dx[i]);
      ours[i] = (x * ring.dy[i] - y * ring.dx[i]) * scale;
      theirs[i] = (x * ray.dy - y * ray.dx) * scale;
      const unsigned in_time = std::fabs(theirs[i]) < ours[i];
      threats |= (in_time & static_cast<unsigned>(ours[i] < goal)) << i;
    }
    for (; threats != 0; threats &= threats - 1) {
      const auto i = static_cast<std::size_t>(__builtin_ctz(threats));
      const double sign = std::copysign(1.0, theirs[i]);
      const double time = sign * theirs[i];
      const plain::Seed rival{ring.x[i], ring.y[i], sign * ring.dx[i], sign * ring.dy[i], 0};
      if (ours[i] >= goal || reach(rings, rival, time, true) < time) continue;
      goal = ours[i];
      if (any) return goal;
    }
  }
  return goal;
}

Samples double_samples(const Draw& draw) {
  sampling::RandomStream shared(draw.kernel);
  sampling::RandomStream own(draw.kernel);
  shared.start(draw.seed, draw.block);
  Chunk first;
  Chunk outer;
  std::vector<Ring> rings;
  Samples samples;
  for (std::size_t sample = 0; sample < kBlockSize; ++sample) {
    if (sample % 2 == 0) shared.fill(first.data(), first.size());
    rings.clear();
    rings.emplace_back(&first[sample % 2 * sampling::kRingWords], 0, 1);
    double first_area = 0;
    double length = 0;
    while ((length = reach(rings, {0, 0, 1, 0, 0}, rings.back().entry.back(), false)) ==
           rings.back().entry.back()) {
      if (rings.size() == 1) own.start(hash_next(draw.seed, sample), draw.block);
      own.fill(outer.data(), outer.size());
      if (rings.size() == 1) first_area = area(&outer[5 * kSeeds]);
      rings.emplace_back(outer.data(), length * length, area(&outer[4 * kSeeds]) / first_area);
    }
    std::uint32_t seeds = 0;
    for (const Ring& ring : rings) {
      for (const double entry : ring.entry) seeds += static_cast<std::uint32_t>(entry < length);
    }
    samples.push_back(seeds);
  }
  return samples;
}

double mean_length(double seeds) {
  return std::exp(std::lgamma(seeds + 0.5) - std::lgamma(seeds)) / math::kSqrtPi;
}

bool bias_is_small() {
  Draw draw{Model::isotropic};
  if (double_samples(draw) != plain::replay_discs(draw.seed, draw.block, kBlockSize)) {
    std::puts("the double version disagrees with the oracle");
    return false;
  }

  int differing = 0;
  double sum = 0;
  double squares = 0;
  double bound = 0;
  while (draw.block < kBlocks) {
    const Samples ours = draw.samples(kBlockSize);
    const Samples precise = double_samples(draw);
    for (std::size_t i = 0; i < kBlockSize; ++i) {
      if (ours[i] == precise[i]) continue;
      const double difference = mean_length(ours[i]) - mean_length(precise[i]);
      ++differing;
      sum += difference;
      squares += difference * difference;
    }
    if (++draw.block % (kBlocks / 10) != 0) continue;
    const auto samples = static_cast<double>(draw.block * kBlockSize);
    const double error = std::sqrt(squares) / samples;
    bound = std::fabs(sum / samples) + kSigmas * error;
    std::printf("%.0e samples, %d differ: bias %.2g, standard error %.2g\n", samples, differing,
                sum / samples, error);
    std::fflush(stdout);
  }
  return bound < 1e-7;
}

}  // namespace
}  // namespace gilbert::test

int main() { return gilbert::test::bias_is_small() ? 0 : 1; }
