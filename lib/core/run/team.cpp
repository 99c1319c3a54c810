// Drawing samples in one simulation for the tally of another.
//
// The counts are a label, then each bin followed by the control counter of the same number, and in
// front of all a checksum. Every word is linear in the samples, so lists of counts can be added.
#include <algorithm>

#include "base/arithmetic.hpp"
#include "base/hash.hpp"
#include "run/run.hpp"

namespace gilbert {
namespace {

constexpr std::size_t kChecksumWord = 0;
constexpr std::size_t kLabelWord = 1;
constexpr std::size_t kFirstCountWord = 2;

// Names a place in the run's sequence of samples.
std::uint64_t milestone(const gilbert_simulation& run, std::uint64_t sample) {
  const SimulationParams& params = run.params;
  const std::uint64_t fields[] = {static_cast<std::uint64_t>(params.model),
                                  static_cast<std::uint64_t>(params.process.q * 0x1p53),
                                  static_cast<std::uint64_t>(params.process.ray),
                                  params.max_seeds,
                                  run.own.seed,
                                  run.own.shard,
                                  run.own.shards,
                                  run.own.stream};
  for (const std::uint64_t field : fields) sample = hash_next(sample, field);
  return sample;
}

// The labels of stretches that meet end to end add up to the label of the whole.
std::uint64_t stretch_label(const gilbert_simulation& run, std::uint64_t first, std::uint64_t end) {
  return milestone(run, end) - milestone(run, first);
}

// The weights are odd, so a change to any one word changes the sum.
template <class Words>
std::uint64_t counts_checksum(const Words& word, std::size_t size) {
  std::uint64_t sum = 0;
  for (std::size_t i = kLabelWord; i < size; ++i) sum += (2 * std::uint64_t{i} + 1) * word(i);
  return sum;
}

// After a wait, in which a bit may have flipped.
Status check_links(const gilbert_simulation& run) {
  const bool intact = run::links_are_intact(run) && run.tally.links_are_intact();
  return intact ? GILBERT_OK : GILBERT_CORRUPTED;
}

Status write_counts(const gilbert_simulation& run, std::uint64_t label, const gilbert_sink& sink) {
  const Span<const std::uint64_t> kinds[] = {run.tally.bins(), run.tally.control()};
  const std::size_t size = kFirstCountWord + 2 * std::max(kinds[0].size(), kinds[1].size());
  const auto word = [&](std::size_t i) -> std::uint64_t {
    if (i == kLabelWord) return label;
    const std::size_t index = (i - kFirstCountWord) / 2;
    return index < kinds[i % 2].size() ? kinds[i % 2][index] : 0;
  };

  // In this order, a bit that flips at any moment spoils either the check or the checksum.
  const std::uint64_t checksum = counts_checksum(word, size);
  Status status = run.tally.is_intact() ? GILBERT_OK : GILBERT_CORRUPTED;
  for (std::size_t i = 0; i < size && status.ok(); ++i) {
    const std::uint64_t value = i == kChecksumWord ? checksum : word(i);
    status = Status(sink.write(sink.context, &value, sizeof value));
  }
  return status;
}

Status check_counts(const gilbert_simulation& run, Span<const std::uint64_t> counts,
                    std::uint64_t first, std::uint64_t end) {
  const auto word = [counts](std::size_t i) { return i < counts.size() ? counts[i] : 0; };
  if (word(kChecksumWord) != counts_checksum(word, counts.size())) return GILBERT_CORRUPTED;
  if (word(kLabelWord) != stretch_label(run, first, end)) return GILBERT_OTHER_RUN;

  const std::uint32_t max_seeds = run.tally.max_seeds();
  const std::size_t limits[] = {sampling::outcome(max_seeds + 1) + 1,
                                sampling::control::size(run.params.model, max_seeds)};
  std::uint64_t samples = 0;
  for (std::size_t i = kFirstCountWord; i < counts.size(); ++i) {
    if (counts[i] != 0 && (i - kFirstCountWord) / 2 >= limits[i % 2]) return GILBERT_CORRUPTED;
    if (i % 2 == 0) samples += counts[i];
  }
  return samples == end - first ? GILBERT_OK : GILBERT_CORRUPTED;
}

void add_counts(sampling::Tally& tally, Span<const std::uint64_t> counts) {
  for (std::size_t i = kFirstCountWord; i < counts.size(); ++i) {
    if (counts[i] == 0) continue;
    const auto index = static_cast<std::uint32_t>((i - kFirstCountWord) / 2);
    if (i % 2 == 0) {
      tally.add(index, counts[i]);
    } else {
      tally.add_control(index, counts[i]);
    }
  }
}

// Adds the assistants' samples [first, end). It collects them even if the leader's own `status` is
// a failure, so that none is left waiting. Not inlined, to keep its frame from under the sampler's.
[[gnu::noinline]] Status collect_from(const gilbert_team& team, gilbert_simulation& run,
                                      std::uint64_t first, std::uint64_t end, Status status) {
  const std::uint64_t* counts = nullptr;
  std::size_t size = 0;
  const Status collected(team.collect(team.context, &counts, &size));
  if (status.ok()) status = collected;
  if (status.ok()) status = check_links(run);
  if (status.ok()) status = check_counts(run, {counts, size}, first, end);
  if (status.ok()) add_counts(run.tally, {counts, size});
  return status;
}

Status extend_with_team(gilbert_simulation& run, Part& own, std::uint64_t end,
                        const gilbert_executor* executor) {
  const gilbert_team team = *run.team;
  const std::uint64_t split =
      std::clamp(team.deal(team.context, own.samples, end), own.samples, end);
  Status status = check_links(run);
  if (status.ok()) status = run::extend(run, own, split, executor);
  status = collect_from(team, run, split, end, status);
  if (status.ok()) run::set_samples(run, own, end);
  return status;
}

}  // namespace

Status Simulation::lead(const gilbert_team* team) {
  if (team != nullptr && (team->deal == nullptr || team->collect == nullptr)) {
    return GILBERT_NULL_POINTER;
  }
  if (const Status status = check(); !status.ok()) return status;
  handle_->team = team;
  handle_->extend_with_team = team != nullptr ? extend_with_team : nullptr;
  run::seal(*handle_);
  return GILBERT_OK;
}

Status Simulation::assist(std::uint64_t first, std::uint64_t end, const gilbert_sink& counts,
                          const gilbert_executor* executor) {
  gilbert_simulation& run = *handle_;
  if (counts.write == nullptr) return GILBERT_NULL_POINTER;
  if (executor != nullptr && executor->run == nullptr) return GILBERT_NULL_POINTER;
  if (first > end || end > run::kMostSamples) return GILBERT_BAD_SAMPLE_COUNT;
  if (const Status status = check(); !status.ok()) return status;
  if (run.tally.samples() != 0) return GILBERT_WOULD_LOSE_SAMPLES;

  // After GILBERT_CORRUPTED the tally stays as it is, so that every later call fails too.
  Status status = run::draw(run, first, end, executor);
  if (status.ok()) status = check_links(run);
  if (status.ok()) status = write_counts(run, stretch_label(run, first, end), counts);
  if (status == GILBERT_CORRUPTED || !check_links(run).ok()) return GILBERT_CORRUPTED;
  run.tally.clear();
  return status.ok() ? check() : status;
}

}  // namespace gilbert
