// Draws samples, one in each lane, and passes the few close calls on.
//
// A lane sweeps until it meets a candidate, and then on through the candidate's triangle:
//   - If no parallel seed turns up there, the candidate is open and stops the ray.
//   - If one does, it is a shield. With no other candidate met in between, nothing can stop the
//     shield, so it stops the candidate, and the lane sweeps on for the next.
//   - Otherwise the sample is a close call.

template <class Vector, class Number>
Vector load(const Number* from) {
  Vector vector;
  __builtin_memcpy(&vector, from, sizeof vector);
  return vector;
}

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
  static constexpr std::uint32_t kCapacity = kLanes == 1 ? 16 : 128;

  // They fill the square for x, of area 2 x^2, less what was swept. And the eastern half of the
  // stopper's triangle, of area y^2 / 2, has no parallel ones.
  [[nodiscard]] Ints other_seeds(std::uint32_t i) const {
    static_assert(kDistanceBits == 18 && kAreaBits == 16 && kFineBits == 24);
    const Words x = load<Words>(x_ + i);
    const Words units = x >> 18U;
    const Words rest = x & 0x3ffffU;
    const Words cross_term = units * rest;  // 4 units rest, in area steps
    const Words swept = load<Words>(area_ + i);

    const Ints rest_term = high_product(as_ints(rest << 11U), as_ints(rest << 10U));
    const Ints height = as_ints(load<Words>(y_ + i) << 3U);
    const Ints triangle = high_product(height, height) << 2U;  // twice its area, in fine steps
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

// One sample in each lane. A lane that ends a sample starts the one kStride further on.
class Lanes {
 public:
  static constexpr std::uint32_t kStride = kLanes * kVectorsInFlight;

  Lanes(const Block& block, std::uint32_t first)
      : samples_(load<Ints>(kLaneNumbers) + static_cast<std::int32_t>(first)),
        engines_(engines_for(block.sweeping, samples_)) {}

  // Places one more seed in each lane. Returns how many of the samples before `end` that ended.
  std::uint32_t step(const Block& block, std::int32_t end, Stopped& stopped, Workspace& workspace,
                     Tally& tally) {
    const LiveSeed seed = front_.next(engines_.next(), block.parallel_below);
    const Ints height = magnitude(seed.y);
    here_ = {plus(here_.x, coarser(seed.advance, kFineBits - kDistanceBits)), seed.y,
             plus(here_.area, coarser(seed.area, kFineBits - kAreaBits)), here_.seeds + 1};

    const Mask testing = candidates_ > 0;
    triangle_left_ = testing ? triangle_left_ - seed.advance : height;
    const Mask open = testing && triangle_left_ <= 0;
    const Mask shield =
        testing && seed.parallel && (seed.y ^ candidate_.y) >= 0 && height < triangle_left_;
    const Mask close_call = shield && candidates_ > 1;
    const Mask too_far = !testing && as_words(here_.x) > block.farthest;

    candidate_ = {testing ? candidate_.x : here_.x, testing ? candidate_.y : here_.y,
                  testing ? candidate_.area : here_.area, testing ? candidate_.seeds : here_.seeds};
    candidates_ = shield ? Ints{} : seed.parallel ? candidates_ : candidates_ + 1;

    const Mask ended = open || close_call || too_far;
    if (!any(ended)) return 0;
    const Mask wanted = samples_ < end;
    const Selection stops((open || too_far) && wanted);
    stopped.add(stops, samples_, candidate_);
    std::uint32_t count = stops.size();
    if (any(close_call && wanted)) {
      count += settle(Selection(close_call && wanted), block, workspace, tally);
    }
    restart(ended, block);
    return count;
  }

 private:
  static constexpr std::int32_t kLaneNumbers[] = {0, 1, 2,  3,  4,  5,  6,  7,
                                                  8, 9, 10, 11, 12, 13, 14, 15};

  static Ints plus(Ints total, Ints more) { return as_ints(as_words(total) + as_words(more)); }

  std::uint32_t settle(const Selection& lanes, const Block& block, Workspace& workspace,
                       Tally& tally) const {
    std::int32_t samples[kLanes];
    lanes.pack(samples_, samples);
    for (std::uint32_t i = 0; i < lanes.size(); ++i) {
      tally_close_call(block, samples[i], workspace, tally);
    }
    return lanes.size();
  }

  void restart(Mask lanes, const Block& block) {
    samples_ = lanes ? samples_ + static_cast<std::int32_t>(kStride) : samples_;
    engines_.replace(lanes, engines_for(block.sweeping, samples_));
    const auto cleared = [lanes](Ints value) { return lanes ? Ints{} : value; };
    front_ = {cleared(front_.above), cleared(front_.below)};
    here_ = {cleared(here_.x), here_.y, cleared(here_.area), cleared(here_.seeds)};
    candidates_ = cleared(candidates_);
  }

  Ints samples_;
  Engines engines_;
  Front front_;
  Stopped::Candidate here_ = {};       // the last seed
  Stopped::Candidate candidate_ = {};  // the one under test, if there is any
  Ints candidates_ = {};               // that one, and those met since
  Ints triangle_left_ = {};            // from the front to the eastern corner of its triangle
};

template <std::size_t... kVectors>
void screen(const Block& block, std::uint32_t first, std::uint32_t end, Workspace& workspace,
            Tally& tally, std::index_sequence<kVectors...> /*numbers*/) {
  Stopped stopped(block, tally);
  Lanes vectors[] = {Lanes(block, first + std::uint32_t{kVectors} * kLanes)...};
  for (std::uint32_t left = end - first; left > 0;) {
    for (Lanes& lanes : vectors) {
      left -= lanes.step(block, static_cast<std::int32_t>(end), stopped, workspace, tally);
    }
  }
  stopped.flush();
}

inline void screen(const Block& block, std::uint32_t first, std::uint32_t end, Workspace& workspace,
                   Tally& tally) {
  screen(block, first, end, workspace, tally, std::make_index_sequence<kVectorsInFlight>());
}
