#include "run/parts.hpp"

#include <algorithm>
#include <numeric>

#include "run/quotient.hpp"

namespace gilbert::run {
namespace {

// A lower bound: exact unless the two are cut into different numbers of shards, both above 1.
std::uint64_t samples_in_common(const Part& a, const Part& b) {
  if (!same_sequence(a, b)) return 0;
  if (same_shard(a, b)) return std::min(a.samples, b.samples);
  if (a.shards == 1) return std::min(share_of(b, a.samples), b.samples);
  if (b.shards == 1) return std::min(share_of(a, b.samples), a.samples);
  return 0;
}

std::uint64_t blocks_begun(const Part& part) {
  return (part.samples + part.block_size - 1) / part.block_size;
}

}  // namespace

std::uint64_t share_of(const Part& part, std::uint64_t total) {
  const std::uint64_t size = part.block_size;
  const std::uint64_t round = size * part.shards;
  const std::uint64_t before = size * (part.shard - 1);
  const std::uint64_t rounds = quotient(total, round);
  return rounds * size + std::clamp(total - rounds * round, before, before + size) - before;
}

bool precedes(const Part& a, const Part& b) {
  if (a.seed != b.seed) return a.seed < b.seed;
  if (a.stream != b.stream) return a.stream < b.stream;
  return a.shards != b.shards ? a.shards < b.shards : a.shard < b.shard;
}

// A part holds the start of each block that it has begun, so to share a block is to share a sample.
bool overlap(const Part& a, const Part& b) {
  if (!same_sequence(a, b) || a.samples == 0 || b.samples == 0) return false;
  if (a.block_size != b.block_size) return true;
  const std::uint32_t common = std::gcd(a.shards, b.shards);
  if (a.shard % common != b.shard % common) return false;

  // The two progressions meet within b.shards terms, and the first meeting decides.
  std::uint64_t own = 0;
  while (block_of(a, own) % b.shards != b.shard - 1) ++own;
  return own < blocks_begun(a) && block_of(a, own) / b.shards < blocks_begun(b);
}

Part* PartList::entry_for(const Part& part) {
  Part* const end = parts_ + count_;
  Part* const place = std::lower_bound(parts_, end, part, precedes);
  if (place != end && !precedes(part, *place)) return place;
  if (room() == 0) return nullptr;
  *end = part;
  // Swaps, so that firmware need not link memmove.
  for (Part* slot = end; slot != place; --slot) std::swap(*slot, slot[-1]);
  ++count_;
  place->samples = 0;
  return place;
}

bool PartList::leave_room_for(const Part& own, std::uint32_t max_parts) const {
  for (const Part& part : all()) {
    if (part.seed == own.seed) return true;
  }
  return count_ < max_parts;
}

std::uint64_t PartList::share_of_goal(const Part& own, std::uint64_t goal) const {
  for (const Part& part : all()) {
    if (part.seed == own.seed && same_shard(part, own)) return share_of(part, goal);
  }
  return share_of(own, goal);
}

bool PartList::cover(const Part& part) const {
  std::uint64_t found = 0;
  for (const Part& own : all()) found += samples_in_common(own, part);
  return found == part.samples;
}

void PartList::join_shards() {
  Part* const last = parts_ + count_;
  Part* kept = parts_;
  for (Part* first = parts_; first != last;) {
    Part* end = first;
    std::uint64_t total = 0;
    for (; end != last && same_sequence(*end, *first); ++end) total += end->samples;

    // Distinct samples that all lie among the first `total` are exactly those.
    const auto within = [total](const Part& part) { return part.samples <= share_of(part, total); };
    if (end - first > 1 && std::all_of(first, end, within)) {
      *kept++ = {first->seed, total, 1, 1, first->stream, first->block_size};
      first = end;
    }
    while (first != end) *kept++ = *first++;
  }
  count_ = static_cast<std::uint32_t>(kept - parts_);
}

}  // namespace gilbert::run
