// Inspecting, resuming and merging.
#include "gilbert/checkpoint.hpp"
#include "run/checkpoint/survey.hpp"

namespace gilbert::checkpoint {
namespace {

using run::BodyReader;
using run::Generation;

Status check_resumable(const gilbert_simulation& run, const Generation& saved) {
  BodyReader body(saved.record);
  bool has_own_part = false;
  bool has_earlier_part = false;
  bool has_other_shard = false;
  for (Part part{}; body.next_part(part);) {
    const bool own_sequence = run::same_sequence(part, run.own);
    if (own_sequence && part.block_size != run.own.block_size) return GILBERT_OTHER_RUN;
    has_own_part = has_own_part || own_sequence;
    has_earlier_part = has_earlier_part || (part.seed == run.own.seed && !own_sequence);
    has_other_shard = has_other_shard || !run::same_shard(part, run.own);
  }
  if (!body.status().ok()) return body.status();
  if (!has_own_part && !has_earlier_part) return GILBERT_OTHER_SEED;
  if (has_other_shard) return GILBERT_OTHER_SHARD;
  const std::uint32_t parts = saved.identity.parts + (has_own_part ? 0 : 1);
  const std::uint32_t room =
      has_earlier_part ? run::part_capacity(run.params) : run.params.max_parts;
  return parts <= room ? GILBERT_OK : GILBERT_TOO_MANY_PARTS;
}

Status check_mergeable(const gilbert_simulation& run, const Generation& saved) {
  BodyReader body(saved.record);
  for (Part part{}; body.next_part(part);) {
    if (run::same_sequence(part, run.own) && part.block_size != run.own.block_size) {
      return GILBERT_OTHER_RUN;
    }
    for (const Part& held : run.parts.all()) {
      if (run::overlap(part, held)) return GILBERT_SHARED_SAMPLES;
    }
  }
  for (run::Count bin; body.next_bin(bin);) {
  }
  // The widths of gaps are the only counters that the number of samples does not bound.
  const Span<const std::uint64_t> control = run.tally.control();
  for (run::Count counter; body.next_control(counter) && counter.index < control.size();) {
    if (counter.count > UINT64_MAX - control[counter.index]) return GILBERT_BAD_SAMPLE_COUNT;
  }
  if (!body.status().ok()) return body.status();
  if (saved.samples > run::kMostSamples - run.tally.samples()) return GILBERT_BAD_SAMPLE_COUNT;
  const std::size_t parts = run.parts.all().size() + saved.identity.parts;
  return parts <= run.params.max_parts ? GILBERT_OK : GILBERT_TOO_MANY_PARTS;
}

}  // namespace

Result<Contents> inspect(const gilbert_storage& storage) {
  run::Survey survey;
  if (const Status status = run::survey_storage(storage, survey); !status.ok()) return status;
  const Generation& saved = survey.newest;
  Contents contents{{}, survey.info()};
  SimulationParams& params = contents.params;
  params.model = saved.identity.model;
  params.process = saved.identity.process;
  params.max_seeds = saved.identity.max_seeds;
  params.seed = saved.first_part.seed;
  params.shard = saved.first_part.shard;
  params.shards = saved.first_part.shards;
  // One more, for the samples of a later sampler.
  params.max_parts = saved.identity.parts + (saved.identity.parts < run::kMostParts ? 1 : 0);
  return contents;
}

Result<Info> resume(Simulation simulation, const gilbert_storage& storage) {
  gilbert_simulation& run = *simulation.handle();
  run::Survey survey;
  Status status = run::survey_for(run, storage, survey);
  if (status.ok()) status = check_resumable(run, survey.newest);
  if (!status.ok()) return status;
  run::clear_samples(run);
  status = run::absorb(run, survey.newest);
  if (!status.ok()) return status;
  return survey.info();
}

Result<Info> merge(Simulation simulation, const gilbert_storage& storage) {
  gilbert_simulation& run = *simulation.handle();
  run::Survey survey;
  Status status = run::survey_for(run, storage, survey);
  if (status.ok()) status = check_mergeable(run, survey.newest);
  if (status.ok()) status = run::absorb(run, survey.newest);
  if (!status.ok()) return status;
  run.parts.join_shards();
  run::seal(run);
  return survey.info();
}

}  // namespace gilbert::checkpoint
