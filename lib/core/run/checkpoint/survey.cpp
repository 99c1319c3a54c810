#include "run/checkpoint/survey.hpp"

#include "run/checkpoint/scan.hpp"

namespace gilbert::run {
namespace {

// Tries the scan's candidate, and then older ones down to the sequence number `lowest`. Fails with
// the storage's last failure, or with GILBERT_DAMAGED.
Status find_whole(const Scan& scan, std::uint64_t lowest, const SaveStreak& passed_over,
                  Generation& found) {
  Status failure = scan.read_failure.ok() ? GILBERT_DAMAGED : scan.read_failure;
  for (Record record = scan.candidate; record.header.sequence >= lowest;
       record = scan_storage(*record.storage, record.header.sequence, record.start).candidate) {
    if (passed_over.holds(*record.storage, record.header.sequence)) continue;
    const Status status = read_generation(record, found);
    if (status.ok()) return status;
    if (status != GILBERT_DAMAGED) failure = status;
  }
  found.record = {};
  return failure;
}

Status why_none_is_whole(const gilbert_storage& storage, const Scan& scan, Status failure) {
  if (scan.highest_sequence > 1) return failure;
  const Status status = check_never_saved(storage, scan);
  if (status.ok()) return GILBERT_NO_CHECKPOINT;
  const bool has_traces = scan.highest_sequence > 0 || scan.has_damaged_header;
  return status == GILBERT_NOT_A_CHECKPOINT && has_traces ? failure : status;
}

// This and the next are kept out of line, so that only one at a time is on the stack.
[[gnu::noinline]] Status find_newest(const gilbert_storage& storage, Survey& survey,
                                     const SaveStreak& doubtful) {
  const Scan scan = scan_storage(storage);
  if (scan.has_newer_format) return GILBERT_NEWER_FORMAT;
  survey.highest_sequence = scan.highest_sequence;
  survey.next_block = scan.next_block;

  Status status = find_whole(scan, 1, doubtful, survey.newest);
  if (!status.ok() && doubtful.length > 0) status = find_whole(scan, 1, {}, survey.newest);
  if (!status.ok()) return why_none_is_whole(storage, scan, status);
  return survey.newest.is_tombstone() ? GILBERT_NO_CHECKPOINT : GILBERT_OK;
}

[[gnu::noinline]] void look_around_newest(const gilbert_storage& storage, Survey& survey) {
  const Header& newest = survey.newest.record.header;
  const Scan scan = scan_storage(storage, newest.sequence);
  Generation previous;
  const bool is_alone =
      newest.sequence == 1 || !find_whole(scan, newest.sequence - 1, {}, previous).ok();
  survey.previous = previous.record;
  survey.previous_last_page = previous.last_page;
  survey.damaged = is_alone || survey.highest_sequence > newest.sequence ||
                   (newest.in_ring() && scan.bound_has_successor);
}

}  // namespace

Status survey_storage(const gilbert_storage& storage, Survey& survey, const SaveStreak& doubtful) {
  if (storage.read == nullptr) return GILBERT_NULL_POINTER;
  if (!is_block_size(storage.block_size)) return GILBERT_BAD_BLOCK_SIZE;
  const Status status = find_newest(storage, survey, doubtful);
  if (status.ok()) look_around_newest(storage, survey);
  return status;
}

Status survey_for(const gilbert_simulation& run, const gilbert_storage& storage, Survey& survey,
                  const SaveStreak& doubtful) {
  Status status = check_integrity(run);
  if (status.ok()) status = survey_storage(storage, survey, doubtful);
  return status.ok() ? check_same_run(run, survey.newest) : status;
}

}  // namespace gilbert::run
