// Any stretch of a model's endless sequence of samples.
#pragma once

#include <cstddef>
#include <cstdint>

#include "sampling/method.hpp"

namespace gilbert::sampling {

// Checks the model, process, max_seeds and kernel, and fills in those left to their defaults.
Result<SimulationParams> resolve(SimulationParams params);

// The sequence is cut into numbered blocks, each with its own random stream, so that workers can
// draw them in any order. Every function here takes resolved parameters.
class Sampler {
 public:
  static std::uint32_t block_size(const SimulationParams& params);
  static std::size_t bytes(const SimulationParams& params);

  // The arena must have bytes(params) free.
  Sampler(const SimulationParams& params, Arena& arena);

  // Adds the block's samples [first, end) to the tally. Going on from the last call costs nothing;
  // starting elsewhere inside a block may redraw the samples before `first`.
  //
  // If a pointer or a state that it would use has a flipped bit, it adds nothing.
  void draw(std::uint64_t block, std::uint32_t first, std::uint32_t end, Tally& tally);

  // Whether no bit of its pointers has flipped. The next two may be asked only if so.
  bool links_are_intact() const { return parity_of(method_, state_, seed_, batch_size_) == seal_; }
  // Whether all that it holds from one draw to the next is as it left it.
  bool state_is_intact() const;
  bool tables_are_intact() const {
    return method_->tables_are_intact == nullptr || method_->tables_are_intact();
  }

 private:
  StateParity state_parity() const;

  const Method* method_;
  void* state_;
  std::uint64_t seed_;
  std::uint64_t block_ = UINT64_MAX;
  std::uint32_t drawn_ = 0;  // the batch holds the last of these
  std::uint32_t batch_size_;
  Parity seal_;
  StateParity state_seal_{};
  Outcome batch_[kMaxBatch] = {};
};

}  // namespace gilbert::sampling
