// From one seed of the live zone to the next.

inline Ints every(std::int32_t value) { return Ints{} + value; }
inline Ints lesser(Ints a, Ints b) { return a < b ? a : b; }
inline Ints greater(Ints a, Ints b) { return a > b ? a : b; }
inline Ints magnitude(Ints a) { return a < 0 ? -a : a; }

// Drops the lowest bits, and rounds to the nearest.
inline Ints coarser(Ints a, int bits) { return (a + (1 << (bits - 1))) >> bits; }

// A bijection in which every input bit affects every output bit (Wellons's constants).
inline Words scrambled(Words x) {
  x = (x ^ x >> 16U) * 0x7feb352dU;
  x = (x ^ x >> 15U) * 0x846ca68bU;
  return x ^ x >> 16U;
}

inline Engines engines_for(const EngineKey& key, Ints samples) {
  const Words high = scrambled(as_words(samples) + key.first);
  return {high, scrambled(high ^ key.second), key.stream};
}

// A positive number as (3/2 + t) 2^exponent, with t in steps of 2^-32.
struct Normalised {
  Ints t;
  Ints exponent;

  explicit Normalised(Ints number) : t(), exponent(highest_bit(number)) {
    t = as_ints((as_words(number) << as_words(31 - exponent) << 1U) ^ 0x80000000U);
  }
};

// Estrin's scheme, since each seed has to wait for the last one's square root.
inline Ints evaluate(const Polynomial& c, Ints t) {
  const auto pair = [&](int i) { return c[i] + high_product(every(c[i + 1]), t); };
  const Ints square = high_product(t, t);
  const Ints low = pair(0) + high_product(pair(2), square);
  const Ints high = pair(4) + high_product(pair(6), square);
  return low + high_product(high, high_product(square, square));
}

// An exponential variate of mean 1, in fine steps.
inline Ints exponential(Words word) {
  constexpr std::int32_t kLogOfTwo = 46516320;  // in steps of 2^-26
  const Normalised uniform(as_ints(word >> 1U | 1U));
  const Ints logarithm =
      (31 - uniform.exponent) * kLogOfTwo - (evaluate(kLogarithm, uniform.t) >> 4);
  return greater(coarser(logarithm, 2), Ints{});
}

// From steps of 2^-20 to fine steps, rounded down. The number is from 1 to 2^30 - 1.
inline Ints square_root(Ints number) {
  constexpr std::int32_t kQuarter = 1 << 30;
  constexpr std::int32_t kQuarterOfRootTwo = 1518500250;
  const Normalised square(number);
  const Ints factor = (square.exponent & 1) != 0 ? every(kQuarterOfRootTwo) : every(kQuarter);
  return high_product(evaluate(kSquareRoot, square.t), factor) >> (14 - (square.exponent >> 1));
}

struct LiveSeed {
  Ints area;  // that was swept to reach it; like the next two, in fine steps
  Ints advance;
  Ints y;
  Mask parallel;
};

// The live zone's front, from y = -below to y = above. Both ends spread at 45 degrees, and a
// parallel seed brings the end on its side in to itself.
struct Front {
  Ints above = {};
  Ints below = {};

  // A front of width w sweeps an area of (w'^2 - w^2) / 4 as it widens to w'.
  LiveSeed next(Words word, std::uint32_t parallel_below) {
    // The front is 32 wide with a chance of e^-64 at most. The cap only rules out overflow.
    constexpr std::int32_t kWidestSquare = (1 << 30) - 1;
    const Words area_word = word * kLatticeStep;
    const Words place_word = word * (kLatticeStep * kLatticeStep);

    const Ints area = exponential(area_word);
    const Ints width = above + below;
    const Ints scaled = as_ints(as_words(width) << 2U);
    // Each of the two terms is rounded down by half a step on average.
    const Ints square = high_product(scaled, scaled) + (area >> 2) + 1;
    const Ints widening = square_root(lesser(square, every(kWidestSquare))) - width;
    const Ints advance = greater(coarser(widening, 1), Ints{});

    const Ints top = above + advance;
    const Ints bottom = below + advance;
    const Ints y = high_product(as_ints(place_word >> 1U), 2 * (top + bottom)) - bottom;
    const Mask parallel = word < parallel_below;
    above = parallel && y >= 0 ? y : top;
    below = parallel && y < 0 ? -y : bottom;
    return {area, advance, y, parallel};
  }
};
