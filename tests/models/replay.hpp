// The isotropic sampler's seeds, rebuilt from its random words in double and with libm.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "models/plain.hpp"

namespace gilbert::plain {

class ReplayedDiscs final : public SeedSource {
 public:
  ReplayedDiscs(std::uint64_t seed, std::uint64_t block)
      : seed_(seed), block_(block), shared_(seed, block) {}

  // Call before each sample of the block.
  void start_sample();
  Seed next() override;

 private:
  void read_ring(Random& random);
  void place_ring(double width);

  std::uint64_t seed_;
  std::uint64_t block_;
  std::uint64_t samples_ = 0;
  Random shared_;
  std::optional<Random> own_;
  double first_area_ = 0;
  double inner_ = 0;
  std::vector<double> variates_;  // in [-1, 1)
  std::vector<Seed> waiting_;     // the next one last
};

}  // namespace gilbert::plain
