#include "run/checkpoint/body.hpp"

#include <cstring>

#include "base/arithmetic.hpp"

namespace gilbert::run {
namespace {

void put_double(BitWriter& out, double value) {
  std::uint64_t bits = 0;
  std::memcpy(&bits, &value, sizeof bits);
  out.put(bits, 64);
}

double get_double(BitReader& in) {
  const std::uint64_t bits = in.get(64);
  double value = 0;
  std::memcpy(&value, &bits, sizeof value);
  return value;
}

}  // namespace

Status write_body(const gilbert_simulation& run, BitWriter& out) {
  const auto put32 = [&out](std::uint32_t value) { out.put(value, 32); };
  put32(static_cast<std::uint32_t>(run.params.model));
  put32(static_cast<std::uint32_t>(run.params.process.ray));
  put_double(out, run.params.process.q);
  put_double(out, run.params.process.intensity);
  put32(run.params.max_seeds);
  put32(static_cast<std::uint32_t>(run.parts.all().size()));

  for (const Part& part : run.parts.all()) {
    out.put(part.seed, 64);
    out.put(part.samples, 64);
    put32(part.shard);
    put32(part.shards);
    put32(part.stream);
    put32(part.block_size);
  }
  write_counts(out, run.tally.bins());
  write_counts(out, run.tally.control());
  return out.finish();
}

BodyReader::BodyReader(const Record& record)
    : in_(record), is_format_1_(record.header.version == 1) {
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
}

bool BodyReader::next_part(Part& part) {
  if (parts_read_ == identity_.parts) return false;
  part = {in_.get(64), in_.get(64), in_.get32(), in_.get32(), in_.get32(), in_.get32()};
  in_.expect(part.shard >= 1 && part.shard <= part.shards && part.shards <= kMostShards);
  in_.expect(part.block_size >= 1 && (parts_read_ == 0 || precedes(last_part_, part)));
  if (!in_.ok()) return false;
  in_.expect(part.samples <= share_of(part, kMostSamples) &&
             part.samples <= kMostSamples - samples_left_);
  samples_left_ += part.samples;
  last_part_ = part;
  ++parts_read_;
  return in_.ok();
}

bool BodyReader::next_bin(Count& bin) {
  const std::uint32_t censored = identity_.max_seeds + 1;
  if (section_ == Section::parts) {
    section_ = Section::bins;
    const std::uint32_t bins = sampling::outcome(censored) + 1;
    is_format_1_ ? counts_.begin_format_1(bins) : counts_.begin(in_, bins);
  }
  const bool found = is_format_1_ ? samples_left_ > 0 && counts_.next_of_format_1(in_, bin)
                                  : counts_.next(in_, bin);
  if (!found) return false;
  in_.expect(sampling::seeds_of(bin.index) <= censored && bin.count <= samples_left_);
  samples_left_ -= bin.count;
  return in_.ok();
}

bool BodyReader::next_control(Count& counter) {
  if (is_format_1_) return false;
  if (section_ == Section::bins) {
    section_ = Section::control;
    counts_.begin(in_, sampling::control::size(identity_.model, identity_.max_seeds));
  }
  return counts_.next(in_, counter);
}

Status BodyReader::finish() {
  in_.expect(samples_left_ == 0);
  return in_.finish();
}

}  // namespace gilbert::run
