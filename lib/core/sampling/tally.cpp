#include "sampling/tally.hpp"

#include <algorithm>

#include "base/footprint.hpp"
#include "base/hash.hpp"

namespace gilbert::sampling {
namespace {

constexpr std::uint32_t bin_count(std::uint32_t max_seeds) { return outcome(max_seeds + 1) + 1; }

}  // namespace

std::size_t Tally::bytes(Model model, std::uint32_t max_seeds) {
  const std::uint32_t counters = bin_count(max_seeds) + control::size(model, max_seeds);
  return Footprint().add<std::uint64_t>(counters).bytes();
}

Tally::Tally(Model model, std::uint32_t max_seeds, Arena& arena) : max_seeds_(max_seeds) {
  const std::uint32_t counters = bin_count(max_seeds) + control::size(model, max_seeds);
  bins_ = arena.allocate<std::uint64_t>(counters);
  GILBERT_ASSERT(bins_ != nullptr);
  std::fill_n(bins_, counters, 0);
  if (model == Model::full) control_ = bins_ + bin_count(max_seeds);
}

void Tally::add(Span<const Outcome> outcomes) {
  std::uint32_t used = used_;
  for (const Outcome bin : outcomes) used = std::max(used, bin + 1);  // apart, it is vectorised
  for (const Outcome bin : outcomes) ++bins_[bin];
  used_ = used;
  samples_ += outcomes.size();
}

void Tally::add_paired(Span<const Outcome> outcomes) {
  const std::uint64_t censored_before = censored();
  add(outcomes);
  add_control(control::kPaired, outcomes.size());
  add_control(control::kOpenCensored, censored() - censored_before);

  // Without a branch, which would be mispredicted. A later sample adds 0 to the first counter.
  std::uint32_t last = 0;
  for (const Outcome bin : outcomes) {
    const std::uint32_t early = bin <= outcome(kSimpleBins) ? 1 : 0;
    const std::uint32_t index = early * (control::kEarly + bin - outcome(1));
    control_[index] += early;
    last = std::max(last, index);
  }
  if (last > 0) control_used_ = std::max(control_used_, last + 1);
}

void Tally::add_gap(std::uint32_t seeds, std::uint32_t open_seeds) {
  GILBERT_ASSERT(seeds >= 1 && seeds < open_seeds && open_seeds <= max_seeds_ + 1);
  add_control(control::kDiffering, 1);
  if (open_seeds > max_seeds_) add_control(control::kOpenCensored, 1);
  for (std::uint32_t n = seeds; n < open_seeds; ++n) {
    add_control(control::kWidths + band_of(n), open_seeds - seeds);
    add_control(control::kGaps + n - 1, 1);
  }
}

void Tally::add_control(std::uint32_t index, std::uint64_t count) {
  GILBERT_ASSERT(control_ != nullptr && index < control::kGaps + max_seeds_);
  if (count == 0) return;
  control_[index] += count;
  control_used_ = std::max(control_used_, index + 1);
}

void Tally::add(Outcome bin, std::uint64_t count) {
  GILBERT_ASSERT(bin < bin_count(max_seeds_));
  if (count == 0) return;
  bins_[bin] += count;
  samples_ += count;
  used_ = std::max(used_, bin + 1);
}

void Tally::add(const Tally& other) {
  for (Outcome bin = 0; bin < other.used_; ++bin) add(bin, other.bins_[bin]);
  for (std::uint32_t i = 0; i < other.control_used_; ++i) add_control(i, other.control_[i]);
}

void Tally::clear() {
  std::fill_n(bins_, used_, 0);
  std::fill_n(control_, control_used_, 0);
  samples_ = 0;
  used_ = 0;
  control_used_ = 0;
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
  for (std::uint32_t i = 0; i < control_used_; ++i) {
    if (control_[i] != 0) hash = hash_next(hash_next(hash, ~std::uint64_t{i}), control_[i]);
  }
  return hash;
}

double Tally::mean_seeds() const {
  double seeds = 0;
  for (std::uint32_t n = largest(); n > 0; --n) seeds += n * static_cast<double>(count(n));
  return samples_ > 0 ? seeds / static_cast<double>(samples_) : 0;
}

}  // namespace gilbert::sampling
