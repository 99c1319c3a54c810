#include "sampling/counted_law.hpp"

#include "base/square_root.hpp"
#include "special/floating.hpp"

namespace gilbert::sampling {
namespace {

// With fewer samples in the sampled part, less is taken as known, which leaves that part more.
constexpr double kEnoughSamples = 16;

// Past kSimpleBins the tally does not say which samples are paired, but only how many.
double unpaired_share_of_tail(const Tally& tally) {
  std::uint64_t all = tally.samples();
  std::uint64_t paired = tally.paired();
  for (std::uint32_t n = std::min(kSimpleBins, tally.max_seeds() + 1); n > 0; --n) {
    all -= tally.count(n);
    paired -= tally.paired_count(n);
  }
  GILBERT_ASSERT(paired <= all);
  return paired == 0 ? 1 : static_cast<double>(all - paired) / static_cast<double>(all);
}

}  // namespace

// A ray of the half model outlives its first seed only if that is parallel to it. So once N = 1 has
// been seen, all other outcomes together are no likelier than that.
CountedLaw::CountedLaw(const Tally& tally, const SimulationParams& params, Samples samples)
    : tally_(tally),
      crossing_share_(params.process.crossing_share()),
      unseen_chance_(
          params.model == Model::half && tally.count(1) > 0 ? params.process.parallel_share() : 1),
      unpaired_only_(samples == Samples::unpaired) {
  GILBERT_ASSERT(tally.samples() > (unpaired_only_ ? tally.paired() : 0));
  if (unpaired_only_) {
    share_of_tail_ = unpaired_share_of_tail(tally);
    assume(Knowledge::simple_samples);
    if (sampled_count_ < kEnoughSamples) assume(Knowledge::first_coefficients);
  }
  if (sampled_count_ < kEnoughSamples) assume(Knowledge::none);
}

void CountedLaw::assume(Knowledge knowledge) {
  knowledge_ = knowledge;
  largest_ = tally_.largest();
  sampled_chance_ = 1;
  std::fill_n(known_, kSimpleBins, 0);

  if (knowledge >= Knowledge::first_coefficients) {
    const bool simple = knowledge == Knowledge::simple_samples;
    const std::uint32_t terms =
        simple ? std::min(kSimpleBins, tally_.max_seeds()) : kExactCoefficients;
    simple_chances(crossing_share_, {known_, terms});
    for (std::uint32_t n = 1; n <= kExactCoefficients; ++n) {
      const double survivors = exact_coefficient(n, crossing_share_);
      known_[n - 1] = sampled_chance_ - survivors;
      sampled_chance_ = survivors;
    }
    for (std::uint32_t n = kExactCoefficients + 1; n <= terms; ++n) sampled_chance_ -= known(n);
    largest_ = std::max(largest_, terms);
  }

  sampled_count_ = unpaired_only_ ? 0 : static_cast<double>(tally_.samples());
  for (std::uint32_t n = 1; unpaired_only_ && n <= largest_; ++n) sampled_count_ += sampled(n);
}

double CountedLaw::early_sampled(std::uint32_t n) const {
  if (knowledge_ != Knowledge::none && n <= kExactCoefficients) return 0;
  return static_cast<double>(
      (knowledge_ == Knowledge::simple_samples ? tally_.other_count(n) : tally_.count(n)) -
      (unpaired_only_ ? tally_.paired_count(n) : 0));
}

double CountedLaw::sampled_from(std::uint32_t first) const {
  GILBERT_ASSERT(first > kSimpleBins);
  std::uint64_t rest = tally_.samples();
  for (std::uint32_t n = 1; n < first; ++n) rest -= tally_.count(n);
  return share_of_tail_ * static_cast<double>(rest);
}

Appraisal CountedLaw::appraise(double value, double variance, double unseen, double onward) const {
  const double missing = smaller(kUnseenSamples / sampled_count_, kErrorPerBound * unseen_chance_);
  // The count is whole but for rounding, and one sample shows no variance.
  const double noise = sampled_count_ < 1.5
                           ? math::kInfinity
                           : larger(math::sqrt(variance / (sampled_count_ - 1)), missing * unseen);
  const double censored = generous_share(sampled(tally_.max_seeds() + 1), sampled_count_);
  // With none censored the product may be 0 times infinity, which `larger` passes over.
  return {value, sampled_chance_ * noise, larger(0, sampled_chance_ * censored * onward)};
}

}  // namespace gilbert::sampling
