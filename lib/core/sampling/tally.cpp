#include "sampling/tally.hpp"

#include <algorithm>

#include "base/footprint.hpp"
#include "base/hash.hpp"

namespace gilbert::sampling {
namespace {

constexpr std::uint32_t bin_count(std::uint32_t max_seeds) { return outcome(max_seeds + 1) + 1; }

}  // namespace

std::size_t Tally::bytes(std::uint32_t max_seeds) {
  return Footprint().add<std::uint64_t>(bin_count(max_seeds)).bytes();
}

Tally::Tally(std::uint32_t max_seeds, Arena& arena)
    : bins_(arena.allocate<std::uint64_t>(bin_count(max_seeds))), max_seeds_(max_seeds) {
  std::fill_n(bins_, bin_count(max_seeds), 0);
}

void Tally::add(Span<const Outcome> outcomes) {
  std::uint32_t used = used_;
  for (const Outcome bin : outcomes) used = std::max(used, bin + 1);  // apart, it is vectorised
  for (const Outcome bin : outcomes) ++bins_[bin];
  used_ = used;
  samples_ += outcomes.size();
}

void Tally::add(Outcome bin, std::uint64_t count) {
  if (count == 0) return;
  bins_[bin] += count;
  samples_ += count;
  used_ = std::max(used_, bin + 1);
}

void Tally::add(const Tally& other) {
  for (Outcome bin = 0; bin < other.used_; ++bin) add(bin, other.bins_[bin]);
}

void Tally::clear() {
  std::fill_n(bins_, used_, 0);
  samples_ = 0;
  used_ = 0;
}

std::uint32_t Tally::largest() const {
  std::uint32_t n = std::min(used_, max_seeds_ + 1);
  while (n > 0 && count(n) == 0) --n;
  return n;
}

// Empty bins are left out, so that max_seeds changes the digest only by censoring.
std::uint64_t Tally::digest() const {
  std::uint64_t hash = 0;
  for (Outcome bin = 0; bin < used_; ++bin) {
    if (bins_[bin] != 0) hash = hash_next(hash_next(hash, bin), bins_[bin]);
  }
  return hash;
}

double Tally::mean_seeds() const {
  double seeds = 0;
  for (std::uint32_t n = largest(); n > 0; --n) seeds += n * static_cast<double>(count(n));
  return samples_ > 0 ? seeds / static_cast<double>(samples_) : 0;
}

}  // namespace gilbert::sampling
