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
