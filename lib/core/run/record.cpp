#include "run/record.hpp"

#include <cstring>

namespace gilbert::run {
namespace {

void put_double(SlotWriter& out, double value) {
  std::uint64_t bits = 0;
  std::memcpy(&bits, &value, sizeof bits);
  out.put64(bits);
}

double get_double(SlotReader& in) {
  const std::uint64_t bits = in.get64();
  double value = 0;
  std::memcpy(&value, &bits, sizeof value);
  return value;
}

// A 0 stands before the length of each row of zeros.
void put_counts(SlotWriter& out, Span<const std::uint64_t> counts) {
  std::uint32_t empty = 0;
  for (const std::uint64_t count : counts) {
    if (count == 0) {
      ++empty;
      continue;
    }
    if (empty > 0) {
      out.put_varint(0);
      out.put_varint(empty);
    }
    out.put_varint(count);
    empty = 0;
  }
}

void write_body(const gilbert_simulation& run, SlotWriter& out) {
  out.put32(static_cast<std::uint32_t>(run.params.model));
  out.put32(static_cast<std::uint32_t>(run.params.process.ray));
  put_double(out, run.params.process.q);
  put_double(out, run.params.process.intensity);
  out.put32(run.params.max_seeds);
  out.put32(static_cast<std::uint32_t>(run.parts.all().size()));

  for (const Part& part : run.parts.all()) {
    out.put64(part.seed);
    out.put64(part.samples);
    out.put32(part.shard);
    out.put32(part.shards);
    out.put32(part.stream);
    out.put32(part.block_size);
  }

  put_counts(out, run.tally.bins());
  put_counts(out, run.tally.control());
}

Header header_for(const gilbert_simulation& run, const Slot& slot, std::uint64_t sequence) {
  SlotWriter trial(Slot{});
  write_body(run, trial);
  return {kFormatVersion, slot.block_size, sequence, trial.position(), trial.checksum()};
}

// True also of a signature in which a few bits have flipped, or whose last half is missing.
bool resembles_magic(std::uint64_t word) {
  int matches = 0;
  for (std::uint64_t difference = word ^ kMagic, i = 0; i < 8; ++i, difference >>= 8U) {
    matches += static_cast<int>((difference & 0xffU) == 0);
  }
  return matches >= 4;
}

}  // namespace

Result<Header> read_header(const Slot& slot) {
  if (!slot.holds(kHeaderSize)) return GILBERT_NOT_A_CHECKPOINT;
  SlotReader in(slot, 0, kHeaderSize);
  const std::uint64_t magic = in.get64();
  if (in.status().ok() && !resembles_magic(magic)) return GILBERT_NOT_A_CHECKPOINT;
  const Header header{in.get32(), in.get32(), in.get64(), in.get32(), in.get32()};
  const std::uint32_t checksum = in.checksum();
  in.expect(in.get32() == checksum && magic == kMagic);
  if (in.status().ok() && header.version > kFormatVersion) return GILBERT_NEWER_FORMAT;

  in.expect(header.version >= 1 && is_block_size(header.block_size));
  in.expect(header.sequence > 0 && header.sequence <= INT64_MAX);
  if (!in.status().ok()) return in.status();
  return header;
}

Status write_record(const gilbert_simulation& run, const Slot& slot, std::uint64_t sequence) {
  const Header header = header_for(run, slot, sequence);
  if (!slot.holds(kHeaderSize + header.body_size)) return GILBERT_STORAGE_FULL;

  SlotWriter out(slot);
  out.put64(kMagic);
  out.put32(kFormatVersion);
  out.put32(header.block_size);
  out.put64(header.sequence);
  out.put32(header.body_size);
  out.put32(header.body_checksum);
  out.put32(out.checksum());
  write_body(run, out);
  return out.finish();
}

BodyReader::BodyReader(const Slot& slot, const Header& header)
    : in_(slot, kHeaderSize, kHeaderSize + header.body_size), checksum_(header.body_checksum) {
  identity_.model = static_cast<Model>(in_.get32());
  identity_.process.ray = static_cast<Ray>(in_.get32());
  identity_.process.q = get_double(in_);
  identity_.process.intensity = get_double(in_);
  identity_.max_seeds = in_.get32();
  identity_.parts = in_.get32();
  in_.expect(validate(identity_.process).ok());
  in_.expect(identity_.max_seeds >= sampling::kFewestMaxSeeds &&
             identity_.max_seeds <= sampling::kMostMaxSeeds);
  in_.expect(identity_.parts >= 1 && identity_.parts <= kMostParts);
  if (header.version > 1) counters_ = sampling::control::size(identity_.model, identity_.max_seeds);
}

bool BodyReader::next(Part& part) {
  if (parts_read_ == identity_.parts) return false;
  part = {in_.get64(), in_.get64(), in_.get32(), in_.get32(), in_.get32(), in_.get32()};
  in_.expect(part.shard >= 1 && part.shard <= part.shards && part.shards <= kMostShards);
  in_.expect(part.block_size >= 1 && (parts_read_ == 0 || precedes(last_part_, part)));
  if (!status().ok()) return false;
  in_.expect(part.samples <= share_of(part, kMostSamples) &&
             part.samples <= kMostSamples - samples_left_);
  samples_left_ += part.samples;
  last_part_ = part;
  ++parts_read_;
  return status().ok();
}

// The next count that is not 0, in a list of `end`. Moves `position` to just past it.
std::uint64_t BodyReader::next_count(std::uint32_t& position, std::uint32_t end) {
  std::uint64_t zeros = 0;
  std::uint64_t count = in_.get_varint();
  if (count == 0) {
    zeros = in_.get_varint();
    count = in_.get_varint();
  }
  in_.expect(count > 0 && zeros < end - position);
  if (status().ok()) position += static_cast<std::uint32_t>(zeros) + 1;
  return count;
}

// The bins end where they have accounted for every sample.
bool BodyReader::next(Bin& bin) {
  if (samples_left_ == 0) return false;
  const std::uint32_t censored = identity_.max_seeds + 1;
  bin.count = next_count(bins_passed_, sampling::outcome(censored) + 1);
  bin.outcome = bins_passed_ - 1;
  in_.expect(sampling::seeds_of(bin.outcome) <= censored && bin.count <= samples_left_);
  samples_left_ -= bin.count;
  return status().ok();
}

bool BodyReader::next(Counter& counter) {
  if (!in_.has_more()) return false;
  counter.count = next_count(counters_passed_, counters_);
  counter.index = counters_passed_ - 1;
  return status().ok();
}

Status BodyReader::finish() {
  in_.expect(samples_left_ == 0 && in_.checksum() == checksum_);
  return status();
}

}  // namespace gilbert::run
