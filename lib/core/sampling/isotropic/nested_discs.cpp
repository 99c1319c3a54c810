// The isotropic model's sampler. docs/models.md explains the method.
#include <new>

#include "base/footprint.hpp"
#include "base/hash.hpp"
#include "sampling/isotropic/disc_ring.hpp"
#include "sampling/method.hpp"
#include "sampling/random.hpp"
#include "special/elementary.hpp"

namespace gilbert::sampling {
namespace {

// Measured, P(N > n) falls as exp(-1.4 sqrt(n)) or faster, and would reach 1e-15 near n = 730.
constexpr double kRareDiscSeeds = 1000;

// A ray of length x has on average (2x / sqrt(pi))^2d / (2d)! chains of d seeds, each in time to
// stop the one before. Even for x = 20 that is 1e-20 here. A sample that goes deeper is censored.
constexpr std::uint32_t kDeepestChain = 48;

constexpr std::uint32_t kNoSeed = UINT32_MAX;

// The area that holds a ring's seeds: minus the logarithm of a product of uniform variates. The
// series has only positive terms, as some soft-float routines misround a subtraction.
float ring_area(const std::uint32_t* words) {
  constexpr double kLogOfTwo = 0.6931471805599453;
  double product = 1;
  for (std::uint32_t i = 0; i < kRingSeeds; ++i) product *= (words[i] + 0.5) * 0x1p-32;
  const int halvings = -1 - math::binary_exponent(product);
  product *= math::power_of_two(halvings);

  const double z = (1 - product) / (1 + product);  // exact on top, as 1/2 <= product < 1
  double series = 0;
  for (int k = 19; k > 0; k -= 2) series = series * (z * z) + 2.0 / k;
  return static_cast<float>(halvings * kLogOfTwo + z * series);
}

class NestedDiscs {
 public:
  // The ring that holds seed max_seeds + 1 is the last that can matter.
  static std::uint32_t ring_count(const Setup& setup) { return setup.max_seeds / kRingSeeds + 1; }

  NestedDiscs(const Setup& setup, DiscRing* rings)
      : setup_(setup), rings_(rings), shared_(setup.kernel), own_(setup.kernel) {}

  void start_block(std::uint64_t seed, std::uint64_t block) {
    shared_.start(seed, block);
    seed_ = seed;
    block_ = block;
    sample_ = 0;
  }

  void draw(Span<Outcome> batch) {
#if defined(__x86_64__)
    if (setup_.kernel == Kernel::avx512) return draw_avx512(batch);
    if (setup_.kernel == Kernel::avx2) return draw_avx2(batch);
#endif
    draw_samples(batch);
  }

  StateParity parity() const {
    return {parity_of(setup_, rings_, shared_.kernel(), own_.kernel()),
            shared_.parity() ^ parity_of(seed_, block_, sample_)};
  }

 private:
  // A ray that has got past one crossing and wants to reach its goal.
  struct Attempt {
    DiscRay ray;
    Crossing passed;
    float goal;
  };

  enum class Fate { stopped, growing, undecided };

#if defined(__x86_64__)
  [[gnu::target("avx2,bmi,bmi2")]] void draw_avx2(Span<Outcome> batch) { draw_samples(batch); }
  [[gnu::target("avx512f,avx512dq,avx512bw,avx512vl")]] void draw_avx512(Span<Outcome> batch) {
    draw_samples(batch);
  }
#endif

  // Each sample's first ring comes from the block's stream, and any others from a stream of its
  // own. So censoring one sample leaves the next as it was.
  [[gnu::always_inline]] void draw_samples(Span<Outcome> batch) {
    static_assert(RandomStream::kChunk / 2 == kRingWords);
    GILBERT_ASSERT(sample_ % 2 == 0);  // so the first sample fills the words
    std::uint32_t shared_words[RandomStream::kChunk];
    for (Outcome& result : batch) {
      const std::size_t half = sample_ % 2;
      if (half == 0) shared_.fill(shared_words, RandomStream::kChunk);
      const std::uint32_t seeds = count_seeds(shared_words + half * kRingWords);
      // Rounding can leave the seed that stops the ray just outside the disc.
      result = outcome(std::clamp<std::uint32_t>(seeds, 1, setup_.max_seeds + 1));
      ++sample_;
    }
  }

  // N, or UINT32_MAX if it is out of reach. The unit of length is the first ring's radius.
  [[gnu::always_inline]] std::uint32_t count_seeds(const std::uint32_t* words) {
    Attempt& test = chain_[0];
    test = {{0, 0, 1, 0}, {}, 0};
    float inner = 0;
    float width = 1;
    for (std::uint32_t last = 0;; ++last) {
      DiscRing& ring = rings_[last];
      ring.scatter(words, inner, width);
      test.goal = ring.radius();
      const Fate fate = grow(last + 1);
      if (fate == Fate::stopped) {
        return last * kRingSeeds + ring.count_within(test.passed.distance);
      }
      if (fate == Fate::undecided || last + 1 == ring_count(setup_)) return UINT32_MAX;
      inner += width;
      width = draw_outer_ring(last == 0);
      words = own_words_;
    }
  }

  // Fills own_words_ and returns the ring's area over that of the first.
  float draw_outer_ring(bool second) {
    if (second) own_.start(hash_next(seed_, sample_), block_);
    own_.fill(own_words_, RandomStream::kChunk);
    if (second) first_area_ = ring_area(own_words_ + kRingWords + kRingSeeds);
    return ring_area(own_words_ + kRingWords) / first_area_;
  }

  // Each ray in the chain threatens the one before it. If the last gets to its goal, the one before
  // is stopped, and the one before that has got past a crossing.
  [[gnu::always_inline]] Fate grow(std::uint32_t rings) {
    for (Attempt* top = chain_; top != chain_ + kDeepestChain;) {
      Crossing next{top->goal, kNoSeed};
      for (std::uint32_t k = 0; k < rings; ++k) {
        next = rings_[k].next_threat(top->ray, top->passed, next, k * kRingSeeds);
      }
      if (next.seed != kNoSeed) {
        const DiscRing& ring = rings_[next.seed / kRingSeeds];
        const std::uint32_t i = next.seed % kRingSeeds;
        const Meeting meeting = ring.meet(top->ray, i);
        top->passed = next;
        *++top = {ring.ray_towards(meeting, i), {}, std::fabs(meeting.along_line)};
      } else if (top - chain_ >= 2) {
        top -= 2;
      } else {
        return top == chain_ ? Fate::growing : Fate::stopped;
      }
    }
    return Fate::undecided;
  }

  Setup setup_;
  DiscRing* rings_;
  RandomStream shared_;
  RandomStream own_;
  std::uint64_t seed_ = 0;
  std::uint64_t block_ = 0;
  std::uint32_t sample_ = 0;
  float first_area_ = 0;
  std::uint32_t own_words_[RandomStream::kChunk] = {};
  Attempt chain_[kDeepestChain + 1] = {};
};

}  // namespace

const Method kNestedDiscs = {
    math::kPi,
    1,
    [](double) { return kRareDiscSeeds; },
    batched_block_size,
    [](const Setup& setup) {
      return Footprint().add<DiscRing>(NestedDiscs::ring_count(setup)).add<NestedDiscs>().bytes();
    },
    [](const Setup& setup, Arena& arena) -> void* {
      auto* rings = arena.allocate<DiscRing>(NestedDiscs::ring_count(setup));
      return new (arena.allocate<NestedDiscs>()) NestedDiscs(setup, rings);
    },
    nullptr,
    [](void* state, std::uint64_t seed, std::uint64_t block) {
      static_cast<NestedDiscs*>(state)->start_block(seed, block);
    },
    [](void* state, Span<Outcome> batch) { static_cast<NestedDiscs*>(state)->draw(batch); },
    [](const void* state) { return static_cast<const NestedDiscs*>(state)->parity(); },
    nullptr,
};

}  // namespace gilbert::sampling
