// Random words, from pcg32.
#pragma once

#include <cstddef>
#include <cstdint>

#include "gilbert/simulation.hpp"
#include "sampling/parity.hpp"

namespace gilbert::sampling {

// One pcg32 engine.
class Engine {
 public:
  static constexpr std::uint64_t kMultiplier = 6364136223846793005U;

  // The first word comes from the state that follows `state`.
  Engine(std::uint64_t state, std::uint64_t stream);

  std::uint32_t next();

 private:
  // Raw storage keeps PCG's headers, and the iostreams behind them, inside one source file.
  alignas(std::uint64_t) unsigned char engine_[16];
};

// Sixteen pcg32 engines taken in turn, so that their multiplications overlap or share a vector.
class RandomStream {
 public:
  static constexpr std::size_t kEngines = 16;
  static constexpr std::size_t kChunk = 8 * kEngines;

  // The kernel changes the speed and not the words.
  explicit RandomStream(Kernel kernel) : kernel_(kernel) {}

  void start(std::uint64_t seed, std::uint64_t block);

  // `count` is a multiple of kChunk.
  void fill(std::uint32_t* words, std::size_t count);

  Kernel kernel() const { return kernel_; }
  Parity parity() const { return parity_of(engines_); }

 private:
  alignas(std::uint64_t) unsigned char engines_[kEngines * 16] = {};
  Kernel kernel_;
};

}  // namespace gilbert::sampling
