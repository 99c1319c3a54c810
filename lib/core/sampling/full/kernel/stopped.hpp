// Samples that ended at an open candidate, and wait to have their other seeds counted.

class Stopped {
 public:
  Stopped(const Block& block, Tally& tally) : block_(block), tally_(tally) {}

  struct Candidate {
    Ints x;  // in distance steps, and unsigned
    Ints y;
    Ints area;   // swept up to it, in area steps, and unsigned
    Ints seeds;  // placed up to and including it
  };

  void add(const Selection& lanes, Ints samples, const Candidate& stoppers) {
    lanes.pack(samples, samples_ + count_);
    lanes.pack(stoppers.x, x_ + count_);
    lanes.pack(stoppers.y, y_ + count_);
    lanes.pack(stoppers.area, area_ + count_);
    lanes.pack(stoppers.seeds, seeds_ + count_);
    count_ += lanes.size();
    if (count_ > kCapacity - kLanes) flush();
  }

  [[gnu::noinline]] void flush() {
    Outcome outcomes[kCapacity];
    for (std::uint32_t i = 0; i < count_; i += kLanes) {
      const Ints seeds = load<Ints>(seeds_ + i) + other_seeds(i);
      const Ints capped = lesser(seeds, every(static_cast<std::int32_t>(block_.max_seeds + 1)));
      const Words bins = as_words(capped - 1) + outcome(1);
      __builtin_memcpy(outcomes + i, &bins, sizeof bins);
    }
    tally_.add_paired({outcomes, count_});
    count_ = 0;
  }

 private:
  // A microcontroller has little stack.
  static constexpr std::uint32_t kCapacity = kLanes > 1 ? 128 : 8 * kVectorsInFlight;

  // They fill the square for x, of area 2 x^2, less what was swept. And the eastern half of the
  // stopper's triangle, of area y^2 / 2, has no parallel ones.
  [[nodiscard]] Ints other_seeds(std::uint32_t i) const {
    // With x = units + rest, 2 x^2 is a sum of three terms that each fit in 32 bits.
    static_assert(kDistanceBits == 18 && kAreaBits == 16 && kFineBits == 24,
                  "the shifts assume it");
    const Words x = load<Words>(x_ + i);
    const Words units = x >> 18U;
    const Words rest = x & 0x3ffffU;
    const Words cross_term = units * rest;  // 4 units rest, in area steps
    const Words swept = load<Words>(area_ + i);

    // These are in fine steps, and the first is 2 rest^2.
    const Ints rest_term = high_product(as_ints(rest << 11U), as_ints(rest << 10U));
    const Ints height = as_ints(load<Words>(y_ + i) << 3U);
    const Ints triangle = high_product(height, height) << 2U;  // twice its area
    const Ints missing =
        high_product(triangle, every(static_cast<std::int32_t>(block_.parallel_below >> 1U)));

    const Ints small_terms = coarser(rest_term - missing, kFineBits - kAreaBits) +
                             as_ints((cross_term & 0xffffU) - (swept & 0xffffU));
    const Ints whole =
        as_ints(2U * units * units + (cross_term >> 16U) - (swept >> 16U)) + (small_terms >> 16);
    Engines engines = engines_for(block_.counting, load<Ints>(samples_ + i));
    // Rounding can make a tiny mean negative.
    return poisson(greater(whole, Ints{}), whole < 0 ? Words{} : as_words(small_terms) << 16U,
                   engines);
  }

  const Block& block_;
  Tally& tally_;
  std::uint32_t count_ = 0;
  std::int32_t samples_[kCapacity] = {};
  std::int32_t x_[kCapacity] = {};
  std::int32_t y_[kCapacity] = {};
  std::int32_t area_[kCapacity] = {};
  std::int32_t seeds_[kCapacity] = {};
};
