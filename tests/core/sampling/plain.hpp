// The half and isotropic models written plainly, one seed at a time, in double and with libm. They
// are the tests' oracles and the benchmark's baselines.
#pragma once

#include <cstdint>
#include <vector>

#include "sampling/random.hpp"

namespace gilbert::plain {

// The library's generator, so that the benchmark compares methods and not generators.
class Random {
 public:
  explicit Random(std::uint64_t seed, std::uint64_t block = 0) { stream_.start(seed, block); }

  std::uint32_t word();
  double uniform() { return (word() + 0.5) * 0x1p-32; }

 private:
  sampling::RandomStream stream_{Kernel::scalar};
  std::uint32_t words_[sampling::RandomStream::kChunk] = {};
  std::size_t used_ = sampling::RandomStream::kChunk;
};

struct Seed {
  double x, y, dx, dy;
  double entry;  // the length of test ray at which the seed starts to matter
};

// Gives one sample's seeds, in order of entry.
class SeedSource {
 public:
  virtual Seed next() = 0;

 protected:
  ~SeedSource() = default;
};

// Decides by the rules of growth alone when the ray from the origin along the x axis stops.
class Growth {
 public:
  // The model is half or isotropic.
  explicit Growth(Model model) : two_sided_(model == Model::isotropic) {}

  // N, or max_seeds + 1 if that is less.
  std::uint32_t count_seeds(SeedSource& source, std::uint32_t max_seeds = UINT32_MAX - 1);
  const std::vector<Seed>& seeds() const { return seeds_; }

 private:
  bool gets_through(const Seed& ray, double from, double to) const;

  bool two_sided_;
  std::vector<Seed> seeds_;
};

// Poisson seeds under the line y = x, growing east with chance q and otherwise south.
class TriangleSeeds final : public SeedSource {
 public:
  TriangleSeeds(double q, Random& random) : q_(q), random_(random) {}
  Seed next() override;

 private:
  double q_;
  Random& random_;
  double area_ = 0;
};

// Poisson seeds with uniform directions, in the discs that touch the y axis at the origin.
class DiscSeeds final : public SeedSource {
 public:
  explicit DiscSeeds(Random& random) : random_(random) {}
  Seed next() override;

 private:
  Random& random_;
  double area_ = 0;
};

// N in the half model, keeping only the live zone's height.
std::uint32_t dead_zones(double q, Random& random);

}  // namespace gilbert::plain
