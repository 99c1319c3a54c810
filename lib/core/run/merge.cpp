// Adding a checkpoint to a simulation.
#include "gilbert/checkpoint.hpp"
#include "run/generations.hpp"

namespace gilbert::checkpoint {
namespace {

Status check_mergeable(const gilbert_simulation& run, const run::Generation& saved) {
  run::BodyReader body(saved.slot, saved.header);
  for (Part part{}; body.next(part);) {
    if (run::same_sequence(part, run.own) && part.block_size != run.own.block_size) {
      return GILBERT_OTHER_RUN;
    }
    for (const Part& own : run.parts.all()) {
      if (run::overlap(part, own)) return GILBERT_SHARED_SAMPLES;
    }
  }
  for (run::Bin bin; body.next(bin);) {
  }
  // The widths of gaps are the only counters that the number of samples does not bound.
  const Span<const std::uint64_t> held = run.tally.control();
  for (run::Counter counter; body.next(counter) && counter.index < held.size();) {
    if (counter.count > UINT64_MAX - held[counter.index]) return GILBERT_BAD_SAMPLE_COUNT;
  }
  if (!body.status().ok()) return body.status();
  if (saved.samples > run::kMostSamples - run.tally.samples()) return GILBERT_BAD_SAMPLE_COUNT;
  return saved.identity.parts <= run.parts.room() ? GILBERT_OK : GILBERT_TOO_MANY_PARTS;
}

}  // namespace

Result<Info> merge(Simulation simulation, const gilbert_storage& storage) {
  gilbert_simulation& run = *simulation.handle();
  const Result<run::Generation> saved = run::find_newest_of(run, storage);
  if (!saved.ok()) return saved.status();
  if (const Status status = check_mergeable(run, *saved); !status.ok()) return status;
  if (const Status status = run::absorb(run, *saved); !status.ok()) return status;
  run.parts.join_shards();
  run::seal(run);
  return saved->info();
}

}  // namespace gilbert::checkpoint
