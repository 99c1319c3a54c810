// Which samples a tally holds, so that none is ever counted twice.
#pragma once

#include <cstdint>

#include "gilbert/simulation.hpp"

namespace gilbert::run {

inline constexpr std::uint64_t kMostSamples = 1'000'000'000'000'000'000;
inline constexpr std::uint32_t kMostShards = 1'000'000;
inline constexpr std::uint32_t kMostParts = 1'000'000;

// Shard I of N draws blocks I - 1, I - 1 + N, I - 1 + 2N, ..., so its part of a run does not depend
// on where the run will end. This is the run's number for the part's block `own`.
constexpr std::uint64_t block_of(const Part& part, std::uint64_t own) {
  return own * part.shards + (part.shard - 1);
}

// How many of the run's first `total` samples belong to the part's shard.
std::uint64_t share_of(const Part& part, std::uint64_t total);

constexpr bool same_sequence(const Part& a, const Part& b) {
  return a.seed == b.seed && a.stream == b.stream;
}

constexpr bool same_shard(const Part& a, const Part& b) {
  return a.shard == b.shard && a.shards == b.shards;
}

bool precedes(const Part& a, const Part& b);
bool overlap(const Part& a, const Part& b);

// The full model has had two samplers. A run of the first goes on in a second part, for which a
// program of that time did not ask, so there is room for one beyond max_parts.
constexpr std::uint32_t part_capacity(const SimulationParams& params) {
  return params.max_parts + (params.model == Model::full ? 1 : 0);
}

// Parts that share no sample, in order.
class PartList {
 public:
  PartList() = default;
  PartList(Part* room, std::uint32_t capacity) : parts_(room), capacity_(capacity) {}

  Span<const Part> all() const { return {parts_, count_}; }
  std::uint32_t room() const { return capacity_ - count_; }

  // The entry for this sequence and shard, which starts with no samples. Null if there is no room.
  Part* entry_for(const Part& part);
  void clear() { count_ = 0; }

  // Whether `own` is here already, continues a part that is, or fits within max_parts.
  bool leave_room_for(const Part& own, std::uint32_t max_parts) const;
  // The shard's share of a goal. Samplers differ in their blocks, and the one that began the run
  // decides, so that a finished shard stays finished and the shares still add up.
  std::uint64_t share_of_goal(const Part& own, std::uint64_t goal) const;

  // Whether every sample of the part is known to be here.
  bool cover(const Part& part) const;
  // Where several shards make up the start of a sequence, puts one unsharded part in their place.
  void join_shards();

 private:
  Part* parts_ = nullptr;
  std::uint32_t count_ = 0;
  std::uint32_t capacity_ = 0;
};

}  // namespace gilbert::run
