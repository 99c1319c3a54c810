#include "run/checkpoint/generation.hpp"

#include <algorithm>

#include "run/checkpoint/tally_audit.hpp"

namespace gilbert::run {

Status read_generation(const Record& record, Generation& generation) {
  generation.record = record;
  generation.samples = 0;
  generation.last_page = record.start;
  if (generation.is_tombstone()) return record.header.in_ring() ? GILBERT_OK : GILBERT_DAMAGED;

  BodyReader body(record);
  TallyAudit audit(body.identity().max_seeds);
  body.next_part(generation.first_part);
  for (Part part{}; body.next_part(part);) {
  }
  for (Count bin; body.next_bin(bin); generation.samples += bin.count) audit.add_bin(bin);
  for (Count counter; body.next_control(counter);) audit.add_control(counter);
  generation.identity = body.identity();
  generation.largest_seeds = audit.largest_seeds();
  generation.last_page = body.page_offset();
  const Status status = body.finish();
  return status.ok() && !audit.passes() ? GILBERT_DAMAGED : status;
}

Status check_same_run(const gilbert_simulation& run, const Generation& generation) {
  const Identity& saved = generation.identity;
  const SimulationParams& own = run.params;
  if (saved.model != own.model || saved.process.q != own.process.q ||
      saved.process.ray != own.process.ray || saved.process.intensity != own.process.intensity) {
    return GILBERT_OTHER_RUN;
  }
  // max_seeds changes no sample that stays within it.
  if (saved.max_seeds != own.max_seeds &&
      generation.largest_seeds > std::min(saved.max_seeds, own.max_seeds)) {
    return GILBERT_OTHER_MAX_SEEDS;
  }
  return GILBERT_OK;
}

void clear_samples(gilbert_simulation& run) {
  run.tally.clear();
  run.parts.clear();
  run.pace = {};
  seal(run);
}

Status absorb(gilbert_simulation& run, const Generation& generation) {
  BodyReader body(generation.record);
  bool fits = true;  // it did at the first reading, but a writer may have been at the bytes since
  for (Part part{}; fits && body.next_part(part);) {
    Part* const entry = run.parts.entry_for(part);
    fits = entry != nullptr;
    if (fits) entry->samples += part.samples;
  }
  for (Count bin; fits && body.next_bin(bin);) {
    fits = sampling::seeds_of(bin.index) <= generation.largest_seeds;
    if (fits) run.tally.add(bin.index, bin.count);
  }
  const std::uint32_t counters = sampling::control::size(run.params.model, run.params.max_seeds);
  for (Count counter; fits && body.next_control(counter);) {
    fits = counter.index < counters;
    if (fits) run.tally.add_control(counter.index, counter.count);
  }
  seal(run);
  const Status status = fits ? body.finish() : GILBERT_DAMAGED;
  if (!status.ok()) clear_samples(run);
  return status;
}

}  // namespace gilbert::run
