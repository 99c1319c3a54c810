// The first live seeds of a sample in each lane. Most close calls need no others.

struct Openings {
  static constexpr std::uint32_t kSeeds = 14;

  Openings(const Block& block, Ints samples) : engines(engines_for(block.sweeping, samples)) {
    for (std::uint32_t i = 0; i < kSeeds; ++i) {
      const LiveSeed seed = front.next(Arrival(engines.next(), block.parallel_below));
      front_x += seed.advance;
      area += seed.area;
      store(x[i], front_x);
      store(y[i], seed.y);
      store(edge[i], front_x - seed.headroom);
      store(parallel[i], seed.parallel ? every(1) : Ints{});
    }
  }

  Engines engines;
  Front front = {};
  Ints front_x = {};
  Ints area = {};
  std::int32_t x[kSeeds][kLanes];
  std::int32_t y[kSeeds][kLanes];
  std::int32_t edge[kSeeds][kLanes];
  std::int32_t parallel[kSeeds][kLanes];
};
