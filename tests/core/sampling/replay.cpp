#include "sampling/replay.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "base/hash.hpp"
#include "sampling/isotropic/disc_ring.hpp"
#include "sampling/plain.hpp"
#include "special/elementary.hpp"

namespace gilbert::plain {
namespace {

constexpr std::size_t kSeeds = sampling::kRingSeeds;

double sum_of_exponentials(Random& random) {
  double sum = 0;
  for (std::size_t i = 0; i < kSeeds; ++i) sum -= std::log(random.uniform());
  return sum;
}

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

void ReplayedDiscs::start_sample() {
  ++samples_;
  own_.reset();
  inner_ = 0;
  read_ring(shared_);
  place_ring(1);
}

Seed ReplayedDiscs::next() {
  if (waiting_.empty()) {
    const bool second_ring = !own_;
    if (second_ring) own_.emplace(hash_next(seed_, samples_ - 1), block_);
    read_ring(*own_);
    const double area = sum_of_exponentials(*own_);
    const double spare_area = sum_of_exponentials(*own_);
    for (std::size_t i = 6 * kSeeds; i < sampling::RandomStream::kChunk; ++i) own_->word();
    if (second_ring) first_area_ = spare_area;
    place_ring(area / first_area_);
  }
  const Seed seed = waiting_.back();
  waiting_.pop_back();
  return seed;
}

void ReplayedDiscs::read_ring(Random& random) {
  variates_.resize(sampling::kRingWords);
  for (double& variate : variates_) variate = static_cast<std::int32_t>(random.word()) * 0x1p-31;
}

void ReplayedDiscs::place_ring(double width) {
  constexpr double kQuarterTurn = math::kPi / 2;
  waiting_.clear();
  for (std::size_t i = 0; i < kSeeds; ++i) {
    const auto variate = [&](std::size_t row) { return variates_[row * kSeeds + i]; };
    const double radius = std::sqrt(inner_ + width * (i + 1 < kSeeds ? std::fabs(variate(0)) : 1));
    const double sine = std::sqrt(std::fabs(variate(1))) * std::sin(kQuarterTurn * variate(2));
    const double cosine = std::sqrt(1 - sine * sine);
    const double slant = kQuarterTurn * variate(3);
    waiting_.push_back({2 * radius * cosine * cosine, 2 * radius * cosine * sine, std::sin(slant),
                        std::cos(slant), radius});
  }
  std::sort(waiting_.begin(), waiting_.end(),
            [](const Seed& a, const Seed& b) { return a.entry > b.entry; });
  inner_ += width;
}

}  // namespace

std::vector<std::uint32_t> replay_discs(std::uint64_t seed, std::uint64_t block,
                                        std::size_t count) {
  ReplayedDiscs source(seed, block);
  Growth growth(Model::isotropic);
  std::vector<std::uint32_t> samples(count);
  for (std::uint32_t& n : samples) {
    source.start_sample();
    n = growth.count_seeds(source);
  }
  return samples;
}

}  // namespace gilbert::plain
