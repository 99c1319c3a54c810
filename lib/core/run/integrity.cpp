#include "run/integrity.hpp"

#include <algorithm>

#include "run/run.hpp"

namespace gilbert {
namespace {

using sampling::Parity;
using sampling::parity_of;

// Checking a word takes a fifteenth of the time of the quickest sample, or less, so this keeps the
// full checks below a quarter of one per cent.
constexpr std::uint32_t kSamplesPerCheckedWord = 32;
// Roughly what a full check reads besides the counters, the tables included.
constexpr std::uint32_t kWordsPerPart = sizeof(Part) / sizeof(std::uint64_t);
constexpr std::uint32_t kWordsPerWorker = 256;

Parity parity_of_links(const gilbert_simulation& run) {
  return parity_of(run.workers, run.params.workers, run.parts.all().data(), run.params.max_parts,
                   run.team, run.extend_with_team, run.own.shards, run.own.block_size);
}

Parity parity_of_records(const gilbert_simulation& run) {
  const SimulationParams& params = run.params;
  Parity parity = parity_of(params.model, params.process.q, params.process.intensity,
                            params.process.ray, params.seed, params.max_seeds, params.kernel,
                            params.shard, params.shards, run.own, run.parts.room());
  for (const Part& part : run.parts.all()) parity ^= parity_of(part);
  return parity;
}

}  // namespace

bool run::links_are_intact(const gilbert_simulation& run) {
  return parity_of_links(run) == run.seals.links &&
         run.parts.all().size() <= part_capacity(run.params);
}

bool run::records_are_intact(const gilbert_simulation& run) {
  return links_are_intact(run) && parity_of_records(run) == run.seals.records &&
         run.parts.all().size() + run.parts.room() == part_capacity(run.params);
}

Status run::check_integrity(const gilbert_simulation& run) {
  if (!records_are_intact(run) || !run.tally.is_intact()) return GILBERT_CORRUPTED;
  std::uint64_t samples = 0;
  for (const Part& part : run.parts.all()) samples += part.samples;
  if (samples != run.tally.samples()) return GILBERT_CORRUPTED;

  for (std::uint32_t i = 0; i < run.params.workers; ++i) {
    const Worker& worker = run.workers[i];
    if (!worker.sampler.links_are_intact() || !worker.sampler.state_is_intact() ||
        !worker.tally.is_intact()) {
      return GILBERT_CORRUPTED;
    }
  }
  return run.workers[0].sampler.tables_are_intact() ? GILBERT_OK : GILBERT_CORRUPTED;
}

std::uint32_t run::samples_between_checks(const gilbert_simulation& run) {
  const std::size_t words = run.tally.bins().size() + run.tally.control().size() +
                            kWordsPerPart * run.parts.all().size() +
                            std::size_t{kWordsPerWorker} * run.params.workers;
  return kSamplesPerCheckedWord * static_cast<std::uint32_t>(std::min<std::size_t>(
                                      words, UINT32_MAX / kSamplesPerCheckedWord));
}

void run::seal(gilbert_simulation& run) {
  run.seals.links = parity_of_links(run);
  run.seals.records = parity_of_records(run);
}

void run::set_samples(gilbert_simulation& run, Part& part, std::uint64_t samples) {
  run.seals.records ^= parity_of(part.samples, samples);
  part.samples = samples;
}

Status Simulation::check() const { return run::check_integrity(*handle_); }

}  // namespace gilbert
