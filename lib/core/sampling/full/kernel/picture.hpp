// The seeds that one sample has placed, and the area in which it has placed none. Here a vector
// holds several seeds of that sample.

// Which of the lanes from `first` on hold one of the list's seeds.
inline Mask within(const SeedList& list, std::uint32_t first) {
  return lane_numbers() < static_cast<std::int32_t>(list.size - first);
}

// Lengths are in fine steps from an origin that follows the sweep. Areas are in steps of 2^-32.
class Picture {
 public:
  Picture(const Block& block, std::int32_t sample, const Openings& openings, std::uint32_t lane,
          Workspace& workspace, const Witness* witness)
      : block_(block),
        witness_(witness),
        sweeping_(openings.engines.in_lane(lane)),
        counting_(scalar::engines_for(block.counting, sample)),
        front_{in_lane(openings.front.above, lane), in_lane(openings.front.below, lane)},
        front_x_(in_lane(openings.front_x, lane)),
        swept_area_(in_lane(openings.area, lane)) {
    // Each kind has a few slots, and its share of the others.
    constexpr std::uint32_t kFew = 48;
    const std::uint32_t split =
        kFew + ((block.parallel_below >> 24U) * (Workspace::kSlots - 2 * kFew) >> 8U);
    lists_[1] = {workspace.x, workspace.y, workspace.edge, 0, split - kMostLanes};
    lists_[0] = {workspace.x + split, workspace.y + split, workspace.edge + split, 0,
                 Workspace::kSlots - split - kMostLanes};
    for (std::uint32_t i = 0; i < Openings::kSeeds; ++i) {
      place({openings.x[i][lane], openings.y[i][lane]}, openings.edge[i][lane],
            openings.parallel[i][lane] != 0);
    }
  }

  [[nodiscard]] const SeedList& crossing() const { return lists_[0]; }
  [[nodiscard]] const SeedList& parallel() const { return lists_[1]; }
  [[nodiscard]] std::int32_t front() const { return front_x_; }
  // Whether a ray that reaches x is sure to be censored.
  [[nodiscard]] bool too_far(std::int32_t x) const {
    return (origin_ + x) >> (kFineBits - kDistanceBits) > block_.farthest;
  }
  // If so, it places no more seeds and is of no more use.
  [[nodiscard]] bool overflowed() const {
    return crossing().size >= crossing().capacity || parallel().size >= parallel().capacity ||
           front_x_ > kLongest;
  }

  // Places live seeds until the front is east of x.
  void sweep_past(std::int32_t x) {
    while (front_x_ <= x && !overflowed()) sweep();
  }

  // If x is far from the origin, drops the seeds that cannot matter to a candidate from x on, and
  // moves the origin up. Returns how many of the first `judged` crossing seeds remain.
  std::uint32_t make_room(std::int32_t x, std::uint32_t judged) {
    return x > kLongest / 3 ? drop_west_of(horizon(x), judged) : judged;
  }

  // Places the remaining seeds of a candidate's square, which the sweep has passed. Candidates
  // come in order of x.
  void fill(Point candidate);

  // The number of seeds in the square for a ray that ends at x. That square holds every one that
  // was filled, and x is no less than at the last call. No seed may be placed after this.
  std::uint32_t count_for(std::int32_t x);

 private:
  // Four times this fits in 32 bits.
  static constexpr std::int32_t kLongest = 31 << kFineBits;
  static constexpr int kSquareToArea = 2 * kFineBits - 32;

  // A square whose diagonal lies on the axis.
  struct Square {
    std::int32_t west = 0;
    std::int32_t east = 0;

    [[nodiscard]] std::int64_t area() const {
      const std::int64_t diagonal = scalar::greater(east - west, 0);
      return diagonal * diagonal >> (kSquareToArea + 1);
    }
    [[nodiscard]] Mask holds(Ints x, Ints y) const {
      return x - magnitude(y) >= west && x + magnitude(y) < east;
    }
  };

  void place(Point seed, std::int32_t edge, bool parallel) {
    SeedList& list = lists_[parallel ? 1 : 0];
    list.x[list.size] = seed.x;
    list.y[list.size] = seed.y;
    list.edge[list.size++] = edge;
    if (witness_ != nullptr)
      witness_->placed(witness_->context, origin_ + seed.x, seed.y, parallel, true);
  }

  void sweep() {
    const scalar::LiveSeed seed =
        front_.next(scalar::Arrival(sweeping_.next(), block_.parallel_below));
    front_x_ += seed.advance;
    swept_area_ += seed.area;
    place({front_x_, seed.y}, front_x_ - seed.headroom, seed.parallel);
  }

  [[nodiscard]] std::int32_t horizon(std::int32_t x) const;
  std::uint32_t drop_west_of(std::int32_t shift, std::uint32_t judged);
  [[nodiscard]] Mask are_dead(Ints x, Ints y, Square square) const;
  void place_dead(Mask lanes, Ints x, Ints y, bool parallel);
  [[nodiscard]] std::int64_t unswept_area(Square square) const;
  std::uint32_t seeds_in(std::int64_t area);

  const Block& block_;
  const Witness* witness_;
  SeedList lists_[2];
  scalar::Engines sweeping_;
  scalar::Engines counting_;
  scalar::Front front_;
  std::int32_t front_x_;
  std::int64_t swept_area_;  // in fine steps
  std::int64_t origin_ = 0;
  std::uint32_t dropped_ = 0;

  Square filled_;
  std::int64_t filled_area_ = 0;
  std::uint32_t counted_ = 0;
  std::int64_t counted_area_ = 0;
};

// No candidate from x on has a shadow that starts west of this.
inline std::int32_t Picture::horizon(std::int32_t x) const {
  std::int32_t edges[2] = {};
  for (std::uint32_t i = 0; i < parallel().size; ++i) {
    const Point seed = parallel()[i];
    std::int32_t& edge = edges[seed.y < 0 ? 1 : 0];
    edge = scalar::greater(edge, seed.x < x ? seed.west() : 0);
  }
  return scalar::lesser(edges[0], edges[1]);
}

inline std::uint32_t Picture::drop_west_of(std::int32_t shift, std::uint32_t judged) {
  std::uint32_t still_judged = 0;
  for (SeedList& list : lists_) {
    std::uint32_t kept = 0;
    for (std::uint32_t i = 0; i < list.size; ++i) {
      if (list.x[i] < shift) continue;
      list.x[kept] = list.x[i] - shift;
      list.y[kept] = list.y[i];
      list.edge[kept++] = list.edge[i] == SeedList::kDead ? SeedList::kDead : list.edge[i] - shift;
      if (&list == &crossing() && i < judged) ++still_judged;
    }
    dropped_ += list.size - kept;
    list.size = kept;
  }
  origin_ += shift;
  front_x_ -= shift;
  filled_ = {scalar::greater(filled_.west - shift, 0), scalar::greater(filled_.east - shift, 0)};
  return still_judged;
}

// For places in the square. Only a parallel seed in there too can lie in their triangles.
inline Mask Picture::are_dead(Ints x, Ints y, Square square) const {
  const Ints west = x - magnitude(y);
  Mask dead = {};
  for (std::uint32_t first = 0; first < parallel().size; first += kLanes) {
    const Mask near =
        square.holds(load<Ints>(parallel().x + first), load<Ints>(parallel().y + first));
    for (std::uint32_t lanes = bits_of(near && within(parallel(), first)); lanes != 0;
         lanes &= lanes - 1) {
      const Point seed = parallel()[first + static_cast<std::uint32_t>(__builtin_ctz(lanes))];
      dead = dead || (x > seed.x && west < seed.west() && (y ^ seed.y) >= 0);
    }
  }
  return dead;
}

inline void Picture::place_dead(Mask lanes, Ints x, Ints y, bool parallel) {
  if (kLanes == 1 && !any(lanes)) return;
  SeedList& list = lists_[parallel ? 1 : 0];
  const Selection selection(lanes);
  selection.pack(x, list.x + list.size);
  selection.pack(y, list.y + list.size);
  store(list.edge + list.size, every(SeedList::kDead));
  for (std::uint32_t i = list.size; witness_ != nullptr && i < list.size + selection.size(); ++i) {
    witness_->placed(witness_->context, origin_ + list.x[i], list.y[i], parallel, false);
  }
  list.size += selection.size();
}

// A live parallel seed kills a strip: the places east of it whose shadows start between its own and
// the edge before it. Within a square that starts at or after the origin, no dropped seed kills
// any.
inline std::int64_t Picture::unswept_area(Square square) const {
  constexpr int kStripBits = 20;
  const auto strip = [square](Ints x, Ints from, Ints to) {
    const Ints corner = square.east - 2 * x;
    const Ints near_side = greater(corner + greater(from, every(square.west)), Ints{});
    const Ints far_side = greater(corner + greater(to, every(square.west)), Ints{});
    return high_product(4 * (far_side - near_side), far_side + near_side);
  };

  Ints areas = {};
  for (std::uint32_t first = 0; first < parallel().size; first += kLanes) {
    const Mask real = within(parallel(), first);
    const Ints x = real ? load<Ints>(parallel().x + first) : Ints{};
    const Ints west = x - magnitude(real ? load<Ints>(parallel().y + first) : Ints{});
    const Ints edge = real ? lesser(load<Ints>(parallel().edge + first), west) : west;
    areas += strip(x, edge, west);
  }
  std::int64_t area = sum_of(areas);

  // Ahead of the front are the places whose shadows start behind it, and those whose do not.
  for (const std::int32_t height : {front_.above, front_.below}) {
    area += in_lane(strip(every(front_x_), every(front_x_ - height), every(front_x_)), 0);
  }
  return (area << (32 - kStripBits)) + Square{front_x_, square.east}.area();
}

inline std::uint32_t Picture::seeds_in(std::int64_t area) {
  area = std::max<std::int64_t>(area, 0);  // rounding can make a tiny area negative
  return scalar::as_words(scalar::poisson(static_cast<std::int32_t>(area >> 32),
                                          static_cast<std::uint32_t>(area), counting_));
}

// Scatters seeds over the whole square, and keeps those in the parts that have had none.
inline void Picture::fill(Point candidate) {
  GILBERT_ASSERT(candidate.east() <= front_x_);
  // So that what is filled stays one square, this one takes in as much of the last as can matter.
  Square square{scalar::greater(candidate.west(), 0), candidate.east()};
  Square old{filled_.east > 0 ? scalar::greater(filled_.west, horizon(candidate.x)) : 0,
             filled_.east};
  if (old.west < old.east) {
    square = {scalar::lesser(square.west, old.west), scalar::greater(square.east, old.east)};
    filled_area_ -= unswept_area(old);
  }
  filled_area_ += unswept_area(square);
  filled_ = square;

  const EngineKey key{counting_.next(), block_.counting.first, block_.counting.stream + 1};
  const auto count = static_cast<std::int32_t>(seeds_in(square.area()));
  const Ints diagonal = every(square.east - square.west);
  for (std::int32_t first = 0; first < count && !overflowed(); first += std::int32_t{kLanes}) {
    const Ints numbers = lane_numbers() + first;
    const Words word = engines_for(key, numbers).next();
    const Ints up = high_product(as_ints(word * kLatticeStep >> 1U), diagonal);
    const Ints down = high_product(as_ints(word * kLatticeStepSquared >> 1U), diagonal);
    const Ints x = square.west + up + down;
    const Ints y = up - down;
    const Mask kept = numbers < count && !old.holds(x, y) && are_dead(x, y, square);
    const Mask is_parallel = word < block_.parallel_below;
    place_dead(kept && is_parallel, x, y, true);
    place_dead(kept && !is_parallel, x, y, false);
  }
  if (witness_ != nullptr)
    witness_->filled(witness_->context, origin_ + square.west, origin_ + square.east);
}

inline std::uint32_t Picture::count_for(std::int32_t x) {
  GILBERT_ASSERT(0 <= x && x <= front_x_);
  // The square's diagonal starts at the ray's own seed. All that was swept lies in `all`, or else
  // so far west that it is in the square anyway.
  const Square all{0, 2 * front_x_};
  const Square own{0, static_cast<std::int32_t>(std::min<std::int64_t>(origin_ + 2 * x, all.east))};
  const std::int64_t swept_outside =
      all.area() - unswept_area(all) - own.area() + unswept_area(own);
  const std::int64_t swept = (swept_area_ << (32 - kFineBits)) - swept_outside;

  // Twice the square of the length, without overflow.
  constexpr int kLowBits = 12;
  const std::int64_t length = origin_ + x;
  const std::int64_t high = length >> kLowBits << kLowBits;
  const std::int64_t whole = ((high >> 7) * (high >> (kSquareToArea - 1 - 7))) +
                             ((length + high) * (length - high) >> (kSquareToArea - 1));

  const std::int64_t area = whole - swept - filled_area_;
  counted_ += seeds_in(area - counted_area_);
  counted_area_ = area;
  if (witness_ != nullptr) witness_->counted(witness_->context, length, counted_, area);

  Ints placed = {};
  for (const SeedList& list : lists_) {
    for (std::uint32_t first = 0; first < list.size; first += kLanes) {
      const Ints east = load<Ints>(list.x + first) + magnitude(load<Ints>(list.y + first));
      placed = east <= own.east && within(list, first) ? placed + 1 : placed;
    }
  }
  return dropped_ + counted_ + static_cast<std::uint32_t>(sum_of(placed));
}
