#include "run/generations.hpp"

#include <algorithm>
#include <initializer_list>

#include "run/tally_audit.hpp"

namespace gilbert::run {
namespace {

bool is_bad_data(Status status) {
  return status == GILBERT_NOT_A_CHECKPOINT || status == GILBERT_DAMAGED;
}

// A checkpoint keeps the blocks that it began with, wherever it is copied. Without the first
// header, the second is the one that lies at the block size that it names.
std::uint32_t find_block_size(const gilbert_storage& storage) {
  if (const Result<Header> first = read_header({&storage, kPage, 0}); first.ok()) {
    return first->block_size;
  }
  std::uint32_t fallback = storage.block_size;
  for (std::uint32_t size = kPage; is_block_size(size); size *= 2) {
    const Result<Header> second = read_header({&storage, size, 1});
    if (second.ok() && second->block_size == size) return size;
    if (second.status() == GILBERT_NEWER_FORMAT) fallback = size;
  }
  return fallback;
}

// Whether the slot starts with these words, or could be on its way to them from being blank.
bool is_between_blank_and(const Slot& slot, std::uint64_t blank, Span<const std::uint64_t> words) {
  SlotReader in(slot, 0, kHeaderSize);
  for (const std::uint64_t word : words) in.expect(((in.get64() ^ blank) & ~(word ^ blank)) == 0);
  return in.status().ok();
}

// The first save completes slot 0 before it touches slot 1.
bool is_unsaved(const gilbert_storage& storage) {
  const std::uint64_t first[] = {kMagic, kFormatVersion | std::uint64_t{storage.block_size} << 32U,
                                 1};
  for (const std::uint64_t blank : {UINT64_MAX, std::uint64_t{0}}) {
    const std::uint64_t untouched[] = {blank, blank, blank, blank};
    if (is_between_blank_and({&storage, storage.block_size, 0}, blank, first) &&
        is_between_blank_and({&storage, storage.block_size, 1}, blank, untouched)) {
      return true;
    }
  }
  return false;
}

Status why_neither(const gilbert_storage& storage, Status first, Status second) {
  if (!is_bad_data(first)) return first;
  if (!is_bad_data(second)) return second;
  if (is_unsaved(storage)) return GILBERT_NO_CHECKPOINT;
  return first == GILBERT_DAMAGED ? first : second;
}

}  // namespace

Result<Generation> read_generation(const Slot& slot) {
  const Result<Header> header = read_header(slot);
  if (!header.ok()) return header.status();
  if (header->block_size != slot.block_size) return GILBERT_DAMAGED;

  BodyReader body(slot, *header);
  Generation generation{slot, *header, body.identity()};
  TallyAudit audit(body.identity().max_seeds);
  for (Part part{}; body.next(part);) {
    if (generation.first_part.shards == 0) generation.first_part = part;
    generation.samples += part.samples;
  }
  for (Bin bin; body.next(bin);) audit.add(bin);
  for (Counter counter; body.next(counter);) audit.add(counter);
  if (const Status status = body.finish(); !status.ok()) return status;
  if (!audit.passes()) return GILBERT_DAMAGED;
  generation.largest_seeds = audit.largest_seeds();
  return generation;
}

Result<Generation> find_newest(const gilbert_storage& storage, std::uint64_t doubtful) {
  if (storage.read == nullptr) return GILBERT_NULL_POINTER;
  if (!is_block_size(storage.block_size)) return GILBERT_BAD_BLOCK_SIZE;
  const std::uint32_t block_size = find_block_size(storage);
  Result<Generation> first = read_generation({&storage, block_size, 0});
  Result<Generation> second = read_generation({&storage, block_size, 1});

  if (first.status() == GILBERT_NEWER_FORMAT || second.status() == GILBERT_NEWER_FORMAT) {
    return GILBERT_NEWER_FORMAT;
  }
  if (!first.ok() && !second.ok()) return why_neither(storage, first.status(), second.status());

  const auto rank = [doubtful](const Result<Generation>& generation) -> std::uint64_t {
    if (!generation.ok()) return 0;
    return generation->header.sequence == doubtful ? 1 : 1 + generation->header.sequence;
  };
  Result<Generation>& newest = rank(second) > rank(first) ? second : first;
  newest->alone = !first.ok() || !second.ok();
  return newest;
}

Result<Generation> find_newest_of(const gilbert_simulation& run, const gilbert_storage& storage,
                                  std::uint64_t doubtful) {
  if (const Status status = check_integrity(run); !status.ok()) return status;
  const Result<Generation> found = find_newest(storage, doubtful);
  if (!found.ok()) return found;
  const Identity& saved = found->identity;
  const SimulationParams& own = run.params;
  if (saved.model != own.model || saved.process.q != own.process.q ||
      saved.process.ray != own.process.ray || saved.process.intensity != own.process.intensity) {
    return GILBERT_OTHER_RUN;
  }
  // max_seeds changes no sample that stays within it.
  if (saved.max_seeds != own.max_seeds &&
      found->largest_seeds > std::min(saved.max_seeds, own.max_seeds)) {
    return GILBERT_OTHER_MAX_SEEDS;
  }
  return found;
}

void clear_samples(gilbert_simulation& run) {
  run.tally.clear();
  run.parts.clear();
  run.pace = {};
  seal(run);
}

Status absorb(gilbert_simulation& run, const Generation& generation) {
  BodyReader body(generation.slot, generation.header);
  bool fits = true;  // it did at the first reading, but a writer may have been at the bytes since
  for (Part part{}; fits && body.next(part);) {
    Part* const entry = run.parts.entry_for(part);
    fits = entry != nullptr;
    if (fits) entry->samples += part.samples;
  }
  for (Bin bin; fits && body.next(bin);) {
    fits = sampling::seeds_of(bin.outcome) <= generation.largest_seeds;
    if (fits) run.tally.add(bin.outcome, bin.count);
  }
  const std::uint32_t counters = sampling::control::size(run.params.model, run.params.max_seeds);
  for (Counter counter; fits && body.next(counter);) {
    fits = counter.index < counters;
    if (fits) run.tally.add_control(counter.index, counter.count);
  }
  const Status status = fits ? body.finish() : GILBERT_DAMAGED;
  if (!status.ok()) clear_samples(run);
  seal(run);
  return status;
}

}  // namespace gilbert::run
