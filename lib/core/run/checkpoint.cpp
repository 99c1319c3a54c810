// Inspecting, resuming and saving.
#include "gilbert/checkpoint.hpp"

#include "run/generations.hpp"

namespace gilbert::checkpoint {
namespace {

using run::BodyReader;
using run::Generation;
using run::Slot;

Status check_resumable(const gilbert_simulation& run, const Generation& saved) {
  BodyReader body(saved.slot, saved.header);
  bool has_seed = false;
  bool has_own_part = false;
  bool has_other_shard = false;
  for (Part part{}; body.next(part);) {
    const bool own_sequence = run::same_sequence(part, run.own);
    if (own_sequence && part.block_size != run.own.block_size) return GILBERT_OTHER_RUN;
    has_seed = has_seed || part.seed == run.own.seed;
    has_own_part = has_own_part || own_sequence;
    has_other_shard = has_other_shard || !run::same_shard(part, run.own);
  }
  if (!body.status().ok()) return body.status();
  if (!has_seed) return GILBERT_OTHER_SEED;
  if (has_other_shard) return GILBERT_OTHER_SHARD;
  const std::uint32_t parts = saved.identity.parts + (has_own_part ? 0 : 1);
  return parts <= run.params.max_parts ? GILBERT_OK : GILBERT_TOO_MANY_PARTS;
}

Status check_replaceable(const gilbert_simulation& run, const Generation& saved) {
  const gilbert_storage& storage = *saved.slot.storage;
  if (storage.erase != nullptr && storage.block_size > saved.slot.block_size) {
    return GILBERT_BAD_BLOCK_SIZE;
  }
  BodyReader body(saved.slot, saved.header);
  for (Part part{}; body.next(part);) {
    if (!run.parts.cover(part)) return GILBERT_WOULD_LOSE_SAMPLES;
  }
  return body.status();
}

Status sync_storage(const gilbert_storage& storage) {
  return storage.sync != nullptr ? Status(storage.sync(storage.context)) : GILBERT_OK;
}

// Worn flash can take a write without complaint and keep something else.
Status read_back(const Slot& slot, std::uint64_t sequence) {
  const Result<Generation> written = run::read_generation(slot);
  return written.ok() && written->header.sequence == sequence ? GILBERT_OK : GILBERT_IO;
}

Status write_generation(gilbert_simulation& run, const Slot& slot, std::uint64_t sequence) {
  const gilbert_storage& storage = *slot.storage;
  Status status = run::write_record(run, slot, sequence);
  if (status.ok()) status = sync_storage(storage);
  if (status.ok()) status = read_back(slot, sequence);

  if (!status.ok()) {
    run.doubtful = {storage.context, sequence};
  } else if (run.doubtful.storage == storage.context) {
    run.doubtful = {};
  }
  return status;
}

}  // namespace

Result<Contents> inspect(const gilbert_storage& storage) {
  const Result<Generation> saved = run::find_newest(storage);
  if (!saved.ok()) return saved.status();
  Contents contents{{}, saved->info()};
  SimulationParams& params = contents.params;
  params.model = saved->identity.model;
  params.process = saved->identity.process;
  params.max_seeds = saved->identity.max_seeds;
  params.seed = saved->first_part.seed;
  params.shard = saved->first_part.shard;
  params.shards = saved->first_part.shards;
  // One more, for the samples of a later sampler.
  params.max_parts = saved->identity.parts + (saved->identity.parts < run::kMostParts ? 1 : 0);
  return contents;
}

Result<Info> resume(Simulation simulation, const gilbert_storage& storage) {
  gilbert_simulation& run = *simulation.handle();
  const Result<Generation> saved = run::find_newest_of(run, storage);
  if (!saved.ok()) return saved.status();
  if (const Status status = check_resumable(run, *saved); !status.ok()) return status;
  run::clear_samples(run);
  if (const Status status = run::absorb(run, *saved); !status.ok()) return status;
  return saved->info();
}

Status save(Simulation simulation, const gilbert_storage& storage) {
  gilbert_simulation& run = *simulation.handle();
  if (storage.write == nullptr) return GILBERT_NULL_POINTER;
  const std::uint64_t doubtful =
      run.doubtful.storage == storage.context ? run.doubtful.sequence : 0;
  const Result<Generation> saved = run::find_newest_of(run, storage, doubtful);
  if (saved.status() == GILBERT_NOT_A_CHECKPOINT && storage.size / 2 < storage.block_size) {
    return GILBERT_STORAGE_FULL;
  }
  if (!saved.ok() && saved.status() != GILBERT_NO_CHECKPOINT) return saved.status();
  if (run.parts.all().empty()) run.parts.entry_for(run.own);  // a checkpoint always names its seed
  run::seal(run);

  if (!saved.ok()) {
    // Both from the start, so that a lone generation is always a sign of damage.
    const Status status = write_generation(run, {&storage, storage.block_size, 0}, 1);
    return status.ok() ? write_generation(run, {&storage, storage.block_size, 1}, 2) : status;
  }
  if (const Status status = check_replaceable(run, *saved); !status.ok()) return status;
  // Whoever wrote the generation that we keep may have been killed before it could sync.
  if (const Status status = sync_storage(storage); !status.ok()) return status;
  const Slot older{&storage, saved->slot.block_size, 1 - saved->slot.index};
  return write_generation(run, older, saved->header.sequence + 1);
}

}  // namespace gilbert::checkpoint
