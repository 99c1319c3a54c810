// Counting the seeds of a picture, with those that it never placed.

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

inline std::uint32_t Picture::count_for(std::int32_t x) {
  GILBERT_ASSERT(0 <= x && x <= front_x_);
  // The square's diagonal starts at the ray's own seed. All that was swept lies in `all`, or else
  // so far west that it is in the square anyway.
  const Square all{0, 2 * front_x_};
  const Square own{0, static_cast<std::int32_t>(std::min<std::int64_t>(origin_ + x + x, all.east))};
  const std::int64_t swept_outside =
      all.area() - unswept_area(all) - own.area() + unswept_area(own);
  const std::int64_t swept = (swept_area_ << (32 - kFineBits)) - swept_outside;

  // Twice the square of the length, in two parts so that no product overflows.
  constexpr int kLowBits = 12;
  constexpr int kShift = kSquareToArea - 1;
  const std::int64_t length = origin_ + x;
  const std::int64_t high = length >> kLowBits << kLowBits;
  const std::int64_t whole = ((high >> kLowBits) * (high >> (kShift - kLowBits))) +
                             ((length + high) * (length - high) >> kShift);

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
