#include "sampling/sampler.hpp"

#include <algorithm>

#include "sampling/kernels.hpp"

namespace gilbert::sampling {
namespace {

Setup setup_for(const SimulationParams& params) {
  constexpr std::uint64_t kWhole = std::uint64_t{1} << kShareBits;
  const auto horizontal = static_cast<std::uint64_t>(params.process.q * 0x1p53);
  const bool along = params.process.ray == Ray::horizontal;
  return {along ? kWhole - horizontal : horizontal, params.max_seeds, params.kernel};
}

}  // namespace

const Method* method_for(Model model) {
  switch (model) {
    case Model::full: return &kOpenSeeds;
    case Model::half: return &kDeadZones;
    case Model::isotropic: return &kNestedDiscs;
    default: return nullptr;
  }
}

Result<SimulationParams> resolve(SimulationParams params) {
  const Method* method = method_for(params.model);
  if (method == nullptr) return GILBERT_BAD_MODEL;
  if (params.model == Model::isotropic) params.process = {0.5, params.process.intensity};
  if (const Status status = validate(params.process); !status.ok()) return status;
  if (params.process.crossing_share() == 0) return GILBERT_ENDLESS_RAY;

  if (params.kernel == Kernel::automatic) params.kernel = fastest_kernel();
  if (!can_run(params.kernel)) return GILBERT_BAD_KERNEL;

  if (params.max_seeds == 0) {
    const double rare = method->rare_seeds(setup_for(params).crossing_share());
    if (!(rare <= kMostMaxSeeds)) return GILBERT_RAY_TOO_LONG;
    params.max_seeds = static_cast<std::uint32_t>(rare);
  }
  if (params.max_seeds < kFewestMaxSeeds || params.max_seeds > kMostMaxSeeds) {
    return GILBERT_BAD_MAX_SEEDS;
  }
  return params;
}

std::uint32_t batched_block_size(double crossing_share) {
  const double p = crossing_share;
  std::uint32_t size = kSmallestBatch;
  while (size < 8192 * p * p) size *= 2;
  return size;
}

std::uint32_t Sampler::block_size(const SimulationParams& params) {
  return method_for(params.model)->block_size(setup_for(params).crossing_share());
}

std::size_t Sampler::bytes(const SimulationParams& params) {
  return method_for(params.model)->bytes(setup_for(params));
}

Sampler::Sampler(const SimulationParams& params, Arena& arena)
    : method_(method_for(params.model)),
      state_(method_->create(setup_for(params), arena)),
      seed_(params.seed),
      batch_size_(std::min(kMaxBatch, block_size(params))),
      seal_(parity_of(method_, state_, seed_, batch_size_)) {
  state_seal_ = state_parity();
}

StateParity Sampler::state_parity() const {
  StateParity parity = method_->parity(state_);
  if (method_->draw_any == nullptr) parity.moving ^= parity_of(block_, drawn_, batch_);
  return parity;
}

bool Sampler::state_is_intact() const {
  const StateParity parity = state_parity();
  return parity.fixed == state_seal_.fixed && parity.moving == state_seal_.moving;
}

void Sampler::draw(std::uint64_t block, std::uint32_t first, std::uint32_t end, Tally& tally) {
  if (!links_are_intact() || !tally.links_are_intact()) return;
  if (method_->draw_any != nullptr) {
    if (state_is_intact()) method_->draw_any(state_, seed_, block, first, end, tally);
    return;
  }

  // Samples that are left over in the batch need no check here. If one has a flipped bit, that is
  // noticed before the next batch is drawn, or the tally is read.
  const bool restarts = block != block_ || first + batch_size_ < drawn_;
  const bool moves = restarts || end > drawn_;
  if (moves && !state_is_intact()) return;
  if (restarts) {
    method_->start_block(state_, seed_, block);
    block_ = block;
    drawn_ = 0;
  }
  while (first < end) {
    for (; drawn_ <= first; drawn_ += batch_size_) method_->draw(state_, {batch_, batch_size_});
    const std::uint32_t count = std::min(end, drawn_) - first;
    tally.add({batch_ + (first + batch_size_ - drawn_), count});
    first += count;
  }
  if (moves) state_seal_.moving = state_parity().moving;
}

}  // namespace gilbert::sampling
