// From one seed of the live zone to the next.

inline Ints lane_numbers() { return load<Ints>(kLaneNumbers); }
inline std::uint32_t first_of(Mask lanes) {
  return static_cast<std::uint32_t>(__builtin_ctz(bits_of(lanes)));
}

inline Ints every(std::int32_t value) { return Ints{} + value; }
inline Ints lesser(Ints a, Ints b) { return a < b ? a : b; }
inline Ints greater(Ints a, Ints b) { return a > b ? a : b; }
inline Ints magnitude(Ints a) { return a < 0 ? -a : a; }

// Drops the lowest bits, and rounds to the nearest.
inline Ints coarser(Ints a, int bits) { return (a + every(1 << (bits - 1))) >> bits; }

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

// A positive number as m 2^exponent, with m in [1, 2).
struct Normalised {
  Ints exponent;
  Words fraction;  // m - 1, in steps of 2^-32

  explicit Normalised(Ints number)
      : exponent(highest_bit(number)),
        fraction(as_words(number) << 1U << as_words(31 - exponent)) {}
};

// The function of m, in steps of 2^-30.
inline Ints evaluate(const Cubics& cubics, Words fraction) {
  const Piece piece(fraction >> 29U);
  const Ints t = as_ints(fraction << 3U ^ 0x80000000U);
  const Ints inner = piece.of(cubics[2]) + high_product(piece.of(cubics[3]), t);
  return piece.of(cubics[0]) + high_product(piece.of(cubics[1]) + high_product(inner, t), t);
}

// An exponential variate of mean 1, in fine steps.
inline Ints exponential(Words word) {
  constexpr std::int32_t kLogOfTwo = 46516320;  // in steps of 2^-26
  const Normalised uniform(as_ints(word >> 1U | 1U));
  const Ints logarithm =
      (31 - uniform.exponent) * kLogOfTwo - (evaluate(kLogarithm, uniform.fraction) >> 4);
  return greater(coarser(logarithm, 2), Ints{});
}

// From steps of 2^-20 to fine steps, rounded down. The number is from 1 to 2^30 - 1.
inline Ints square_root(Ints number) {
  constexpr std::int32_t kQuarter = 1 << 30;
  constexpr std::int32_t kQuarterOfRootTwo = 1518500250;
  const Normalised square(number);
  const Ints factor = (square.exponent & 1) != 0 ? every(kQuarterOfRootTwo) : every(kQuarter);
  return high_product(evaluate(kSquareRoot, square.fraction), factor) >>
         (14 - (square.exponent >> 1));
}

// What one random word says of the next live seed, whatever the state of the sweep.
struct Arrival {
  Ints area;   // that is swept to reach it, in fine steps
  Ints place;  // along the front, as a share in steps of 2^-31
  Mask parallel;

  Arrival() = default;
  Arrival(Words word, std::uint32_t parallel_below)
      : area(exponential(word * kLatticeStep)),
        place(as_ints(word * kLatticeStepSquared >> 1U)),
        parallel(word < parallel_below) {}
};

// In fine steps.
struct LiveSeed {
  Ints area;      // swept since the last one
  Ints advance;   // in x since then
  Ints y;         // never 0
  Ints headroom;  // how far the front reached on its side
  Mask parallel;
};

// The live zone's front, from y = -below to y = above. Both ends spread at 45 degrees, and a
// parallel seed brings the end on its side in to itself.
struct Front {
  Ints above;
  Ints below;

  // A front of width w sweeps an area of (w'^2 - w^2) / 4 as it widens to w'.
  LiveSeed next(const Arrival& arrival) {
    // The front is 32 wide with a chance of e^-64 at most. The cap only rules out overflow.
    constexpr std::int32_t kWidestSquare = (1 << 30) - 1;
    const Ints width = above + below;
    const Ints scaled = as_ints(as_words(width) << 2U);
    // Each of the two terms is rounded down by half a step on average.
    const Ints square = high_product(scaled, scaled) + ((arrival.area >> 2) + 1);
    const Ints widening = square_root(lesser(square, every(kWidestSquare))) - width;
    const Ints advance = greater(coarser(widening, 1), Ints{});

    const Ints top = above + advance;
    const Ints bottom = below + advance;
    const Ints y = (high_product(arrival.place, 2 * (top + bottom)) - bottom) | 1;

    // As unsigned numbers, all ones and the y of the other side are too large to move an end.
    const Words unless_parallel = as_words(arrival.parallel ? Ints{} : every(-1));
    const auto brought_in = [&](Ints end, Ints height) {
      const Words limit = as_words(height) | unless_parallel;
      return as_ints(as_words(end) < limit ? as_words(end) : limit);
    };
    above = brought_in(top, y);
    below = brought_in(bottom, -y);
    return {arrival.area, advance, y, y > 0 ? top : bottom, arrival.parallel};
  }
};
