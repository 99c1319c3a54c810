// Saving.
#include <algorithm>

#include "gilbert/checkpoint.hpp"
#include "run/checkpoint/ring_writer.hpp"
#include "run/checkpoint/scan.hpp"

namespace gilbert::checkpoint {
namespace {

using run::Header;
using run::Record;
using run::Survey;

// One that was appended and failed, one after the gap that this leaves, and its twin.
constexpr int kMostGenerationsPerSave = 3;

// Functions with large buffers are kept apart, so that only one at a time is on the stack.
[[gnu::noinline]] Status check_replaceable(const gilbert_simulation& run, const Record& saved) {
  if (saved.storage->erase != nullptr && saved.storage->block_size > saved.header.block_size) {
    return GILBERT_BAD_BLOCK_SIZE;
  }
  run::BodyReader body(saved);
  for (Part part{}; body.next_part(part);) {
    if (!run.parts.cover(part)) return GILBERT_WOULD_LOSE_SAMPLES;
  }
  return body.status();
}

// Finds out what the storage holds, and whether the run may be saved over it.
Status prepare_to_save(gilbert_simulation& run, const gilbert_storage& storage, Survey& survey) {
  Status status = run::survey_for(run, storage, survey, run.failed_saves);
  if (status == GILBERT_NOT_A_CHECKPOINT && storage.size / 2 < storage.block_size) {
    return GILBERT_STORAGE_FULL;
  }
  if (!status.ok() && status != GILBERT_NO_CHECKPOINT) return status;
  if (run.parts.all().empty()) {  // a checkpoint always names its seed
    if (const Status intact = run::check_integrity(run); !intact.ok()) return intact;
    run.parts.entry_for(run.own);
    run::seal(run);
  }
  if (!status.ok()) return GILBERT_OK;

  status = check_replaceable(run, survey.newest.record);
  // Whoever wrote the generation that we keep may have been killed before it could sync.
  return status.ok() ? run::sync_storage(storage) : status;
}

// A checkpoint keeps its block size wherever it is copied, and a ring stays a ring.
[[gnu::noinline]] Record plan_record(const gilbert_simulation& run, const gilbert_storage& storage,
                                     const Survey& survey) {
  const Record& newest = survey.newest.record;
  const bool is_first = newest.header.sequence == 0;
  run::BitWriter trial;
  static_cast<void>(run::write_body(run, trial));
  Record record{&storage,
                {run::kFormatVersion, 0, is_first ? storage.block_size : newest.header.block_size,
                 newest.header.sequence + 1, trial.size(), trial.checksum()},
                is_first ? 0 : newest.header.block_size - newest.start};

  if (storage.erase != nullptr || newest.header.in_ring()) {
    Header& header = record.header;
    header.ring_blocks = run::ring_blocks_on(storage, header.block_size);
    if (storage.erase == nullptr) {
      header.ring_blocks = std::min(header.ring_blocks, newest.header.ring_blocks);
    }
    // What failed saves left in a ring stays there, so their numbers are not used again.
    if (!is_first) header.sequence = survey.highest_sequence + 1;
  }
  return record;
}

[[gnu::noinline]] Status write_to_slot(const gilbert_simulation& run, const Record& record) {
  const std::uint32_t last_byte =
      (run::kHeaderSize + record.header.body_size - 1) | (run::kPage - 1);
  if (run::slot_offset(record, last_byte) >= record.storage->size) return GILBERT_STORAGE_FULL;
  run::BitWriter out(record, nullptr);
  const Status status = run::write_body(run, out);
  return status.ok() ? run::sync_storage(*record.storage) : status;
}

// A page that looks erased may have been begun when the power went, and flash takes only one write
// to a page. So a run appends only to blocks whose whole history it knows.
[[gnu::noinline]] Status write_to_ring(const gilbert_simulation& run, const Survey& survey,
                                       Record& record, bool& appended) {
  run::RingWriter ring(record, survey);
  if (!ring.has_room()) return GILBERT_STORAGE_FULL;
  const std::uint64_t newest = survey.newest.record.header.sequence;
  appended = record.storage->erase != nullptr &&
             run.good_saves.last == static_cast<std::uint32_t>(newest) &&
             run.good_saves.holds(*record.storage, newest - 1) && ring.try_to_append();
  run::BitWriter out(record, &ring);
  return run::write_body(run, out);
}

// A storage can take a write without complaint and keep something else.
[[gnu::noinline]] Status read_back(const Record& record) {
  run::Generation written;
  return run::has_header(record) && run::read_generation(record, written).ok() ? GILBERT_OK
                                                                               : GILBERT_IO;
}

Status write_generation(gilbert_simulation& run, const Survey& survey, Record& record,
                        bool& appended) {
  // The body's checksum has been taken, so a bit that flips after this check spoils the read-back.
  Status status = run::check_integrity(run);
  if (!status.ok()) return status;
  const gilbert_storage& storage = *record.storage;
  const bool in_ring = storage.erase != nullptr || record.header.in_ring();
  status = in_ring ? write_to_ring(run, survey, record, appended) : write_to_slot(run, record);
  if (status.ok()) status = read_back(record);

  if (status.ok()) {
    if (in_ring) run.good_saves.add(storage, record.header.sequence);
    if (run.failed_saves.context == storage.context) run.failed_saves = {};
    return status;
  }
  if (in_ring) run.good_saves = {};
  run.failed_saves.add(storage, record.header.sequence);
  return run::check_integrity(run).ok() ? status : GILBERT_CORRUPTED;
}

// A save ends with two generations in a row, so that a lone one is always a sign of damage. In a
// ring, neither is left over from the slots.
bool completes_a_pair(const Header& written, const run::Generation& kept) {
  const Header& before = kept.record.header;
  return !kept.is_tombstone() && written.sequence == before.sequence + 1 &&
         written.in_ring() == before.in_ring();
}

}  // namespace

Status save(Simulation simulation, const gilbert_storage& storage) {
  gilbert_simulation& run = *simulation.handle();
  if (storage.write == nullptr) return GILBERT_NULL_POINTER;
  Status status;
  for (int generation = 0; generation < kMostGenerationsPerSave; ++generation) {
    Survey survey;
    status = prepare_to_save(run, storage, survey);
    if (!status.ok()) break;
    Record record = plan_record(run, storage, survey);
    bool appended = false;
    status = write_generation(run, survey, record, appended);
    // A record that was appended and failed may yet fit if that block is erased for it.
    if (status.ok() ? completes_a_pair(record.header, survey.newest) : !appended) break;
  }
  return status;
}

}  // namespace gilbert::checkpoint
