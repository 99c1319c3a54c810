// Placing seeds in a picture's dead zones, for a search that needs them.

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
