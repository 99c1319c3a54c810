// The half model's sampler.
#include <new>

#include "base/footprint.hpp"
#include "base/hash.hpp"
#include "sampling/half/live_zone.hpp"
#include "sampling/method.hpp"
#include "sampling/random.hpp"

namespace gilbert::sampling {
namespace {

class DeadZones {
 public:
  explicit DeadZones(const Setup& setup) : setup_(setup), random_(setup.kernel) {}

  void start_block(std::uint64_t seed, std::uint64_t block) {
    seed_ = seed;
    block_ = block;
    batches_ = 0;
  }

  void draw(Span<Outcome> batch);

  StateParity parity() const {
    return {parity_of(setup_, random_.kernel()), parity_of(seed_, block_, batches_)};
  }

 private:
  struct GrowingRay {
    LiveZone zone;
    std::uint32_t sample;
  };

  struct Words {
    RandomStream& random;
    std::uint32_t* chunk;
    std::size_t used = RandomStream::kChunk;

    std::uint32_t next() {
      if (__builtin_expect(used == RandomStream::kChunk, false)) {
        random.fill(chunk, RandomStream::kChunk);
        used = 0;
      }
      return chunk[used++];
    }
  };

  Setup setup_;
  RandomStream random_;
  std::uint64_t seed_ = 0;
  std::uint64_t block_ = 0;
  std::uint64_t batches_ = 0;
  GrowingRay growing_[kMaxBatch] = {};
};

// Each round gives one seed to every ray that still grows, which needs no branch on the outcome.
// Each batch has a stream of its own, so censoring one leaves the next as it was.
void DeadZones::draw(Span<Outcome> batch) {
  random_.start(hash_next(seed_, batches_++), block_);
  std::uint32_t chunk[RandomStream::kChunk];
  Words words{random_, chunk};
  const std::uint64_t crossing = setup_.crossing;

  GrowingRay* end = growing_;
  for (std::uint32_t sample = 0; sample < batch.size(); ++sample) *end++ = {{}, sample};

  for (std::uint32_t n = 1; n <= setup_.max_seeds && end != growing_; ++n) {
    GrowingRay* kept = growing_;
    for (const GrowingRay* at = growing_; at != end; ++at) {
      const GrowingRay ray = *at;
      const Arrival seed = draw_arrival(words, 2 * n - 1, crossing);
      batch[ray.sample] = outcome(n);
      *kept = {ray.zone.after(seed), ray.sample};
      kept += static_cast<int>(!ray.zone.stops_ray(seed));
    }
    end = kept;
  }
  while (end != growing_) batch[(--end)->sample] = outcome(setup_.max_seeds + 1);
}

// P(N > n) falls as exp(-t sqrt(2n)), and the tail rate t is above sqrt(pi/2) p (1 + 0.3 p).
double rare_seeds_in_triangle(double p) {
  const double rate = 1.2533 * p * (1 + 0.3 * p);
  const double length = 35.5 / rate;
  return length * length / 2;
}

}  // namespace

const Method kDeadZones = {
    0.5,
    1,
    rare_seeds_in_triangle,
    batched_block_size,
    [](const Setup&) { return Footprint().add<DeadZones>().bytes(); },
    [](const Setup& setup, Arena& arena) -> void* {
      return new (arena.allocate<DeadZones>()) DeadZones(setup);
    },
    nullptr,
    [](void* state, std::uint64_t seed, std::uint64_t block) {
      static_cast<DeadZones*>(state)->start_block(seed, block);
    },
    [](void* state, Span<Outcome> batch) { static_cast<DeadZones*>(state)->draw(batch); },
    [](const void* state) { return static_cast<const DeadZones*>(state)->parity(); },
    nullptr,
};

}  // namespace gilbert::sampling
