// Simulations that own their memory, and their checkpoints.
#pragma once

#include <doctest/doctest.h>

#include <vector>

#include "faulty_storage.hpp"
#include "gilbert/checkpoint.hpp"

namespace gilbert::test {

class Run : public Simulation {
 public:
  explicit Run(const SimulationParams& params, std::uint64_t samples = 0)
      : memory_(*Simulation::bytes(params)) {
    Arena arena(memory_.data(), memory_.size());
    Simulation::operator=(*Simulation::create(params, arena));
    if (samples > 0) CHECK(advance(samples).ok());
  }
  Run(const Run&) = delete;
  Run& operator=(const Run&) = delete;

  std::uint64_t samples() const { return summary().samples; }
  std::uint64_t digest() const { return summary().digest; }

  // The bytes of a new checkpoint, in blocks of 256.
  Bytes saved() const {
    FaultyStorage disk(FaultyStorage::Kind::disk, 256, 32);
    CHECK(checkpoint::save(*this, disk.port()).ok());
    return disk.bytes;
  }
  Status resume(const Bytes& bytes) const {
    return checkpoint::resume(*this, FaultyStorage(bytes).port()).status();
  }
  Status merge(const Bytes& bytes) const {
    return checkpoint::merge(*this, FaultyStorage(bytes).port()).status();
  }

 private:
  std::vector<unsigned char> memory_;
};

// Quick to create, and with a checkpoint of a few pages.
inline SimulationParams small_run(std::uint64_t seed = 1, std::uint32_t shard = 1,
                                  std::uint32_t shards = 1) {
  SimulationParams params;
  params.max_seeds = 500;
  params.max_parts = 16;
  params.seed = seed;
  params.shard = shard;
  params.shards = shards;
  return params;
}

// Rays are long here, so that a generation takes several pages.
inline SimulationParams long_rays() {
  SimulationParams params = small_run();
  params.process.q = 0.85;
  params.max_seeds = 1000;
  return params;
}

// What a storage holds. A failure fails the test.
inline checkpoint::Info info_of(FaultyStorage& storage) {
  const Result<checkpoint::Contents> contents = checkpoint::inspect(storage.port());
  CHECK(contents.status().code() == GILBERT_OK);
  return contents.ok() ? contents->info : checkpoint::Info{0, 0, 0, UINT32_MAX};
}

inline std::uint32_t block_size_of(const SimulationParams& params) {
  return Run(params, 1).parts()[0].block_size;
}

}  // namespace gilbert::test
