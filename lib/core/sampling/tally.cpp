#include "sampling/tally.hpp"

#include <algorithm>

#include "base/footprint.hpp"
#include "base/hash.hpp"

namespace gilbert::sampling {
namespace {

constexpr std::uint32_t bin_count(std::uint32_t max_seeds) { return outcome(max_seeds + 1) + 1; }

// From this many outcomes on, add_paired finds it quicker to pass over the early bins twice.
constexpr std::size_t kManyOutcomes = 16;

void add_counters(Span<const std::uint64_t> counters, std::uint64_t* sums) {
  for (const std::uint64_t count : counters) *sums++ += count;
}

// Whether the last counter is not 0, and all add up to `total`.
bool adds_up(Span<const std::uint64_t> counters, std::uint64_t total) {
  for (const std::uint64_t count : counters) total -= count;
  return total == 0 && (counters.empty() || counters[counters.size() - 1] != 0);
}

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
  seal_ = parity_of(bins_, control_, max_seeds_);
}

void Tally::add(Span<const Outcome> outcomes) {
  std::uint64_t* const bins = bins_;
  std::uint32_t used = used_;
  for (const Outcome bin : outcomes) {
    if (__builtin_expect(bin >= used, false)) {
      // Only a flipped bit puts an outcome out of range. The sums then disagree.
      if (bin >= bin_count(max_seeds_)) continue;
      used = bin + 1;
    }
    ++bins[bin];
  }
  used_ = used;
  samples_ += outcomes.size();
}

void Tally::add_paired(Span<const Outcome> outcomes) {
  const std::uint64_t& censored_bin = bins_[outcome(max_seeds_ + 1)];
  const std::uint64_t censored_before = censored_bin;
  const std::uint32_t early_count = std::min(kSimpleBins, max_seeds_ + 1);
  if (outcomes.size() < kManyOutcomes) {
    add(outcomes);
    for (const Outcome bin : outcomes) {
      if (bin - outcome(1) < early_count) add_control(control::kEarly + bin - outcome(1), 1);
    }
  } else {
    // Each early counter grows by as much as its bin does.
    const std::uint64_t* const bins = bins_ + outcome(1);
    std::uint64_t* const early = control_ + control::kEarly;
    std::uint64_t growth = 0;
    for (std::size_t i = 0; i < early_count; ++i) {
      early[i] -= bins[i];
      growth -= bins[i];
    }
    add(outcomes);
    for (std::size_t i = 0; i < early_count; ++i) {
      early[i] += bins[i];
      growth += bins[i];
    }
    control_sum_ += growth;
    for (std::uint32_t end = control::kEarly + early_count; end > control_used_; --end) {
      if (control_[end - 1] != 0) control_used_ = end;
    }
  }
  add_control(control::kPaired, outcomes.size());
  add_control(control::kOpenCensored, censored_bin - censored_before);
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
  control_sum_ += count;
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
  GILBERT_ASSERT(other.max_seeds_ <= max_seeds_ &&
                 (control_ != nullptr || other.control().empty()));
  add_counters(other.bins(), bins_);
  add_counters(other.control(), control_);
  samples_ += other.samples_;
  control_sum_ += other.control_sum_;
  used_ = std::max(used_, other.used_);
  control_used_ = std::max(control_used_, other.control_used_);
}

void Tally::clear() {
  std::fill_n(bins_, used_, 0);
  std::fill_n(control_, control_used_, 0);
  samples_ = 0;
  control_sum_ = 0;
  used_ = 0;
  control_used_ = 0;
}

bool Tally::is_intact() const {
  if (!links_are_intact() || (bins_ == nullptr && used_ != 0)) return false;
  return adds_up(bins(), samples_) && adds_up(control(), control_sum_);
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
