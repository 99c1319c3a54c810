#include "sampling/full/picture.hpp"

namespace gilbert::sampling::full {
namespace {

constexpr int kSquareToArea = 2 * kFineBits - 32;

constexpr int side_of(const Seed& seed) { return seed.y < 0 ? 1 : 0; }

// A live parallel seed at x kills the places east of it whose shadows start west of its own. This
// is their area, among those whose shadows start from `from` to `to` and end before `east`.
std::int64_t strip_area(std::int32_t x, std::int32_t from, std::int32_t to, std::int32_t east) {
  const std::int64_t near_side = std::max(east - 2 * x + from, 0);
  const std::int64_t far_side = std::max(east - 2 * x + to, 0);
  return (far_side * far_side - near_side * near_side) >> (kSquareToArea + 2);
}

// Of the square for a ray of this length, 2 length^2, without overflow.
std::int64_t square_area(std::int64_t length) {
  constexpr int kLowBits = 12;
  const std::int64_t high = length >> kLowBits;
  const std::int64_t low = length - (high << kLowBits);
  return (high * high << (2 * kLowBits + 1 - kSquareToArea)) +
         ((length + (high << kLowBits)) * low >> (kSquareToArea - 1));
}

std::int64_t square_area(std::int32_t west, std::int32_t east) {
  return std::int64_t{east - west} * (east - west) >> (kSquareToArea + 1);
}

}  // namespace

void Picture::forget() {
  const std::int32_t shift = horizon();
  std::uint32_t kept = 0;
  for (const Seed& seed : seeds()) {
    if (seed.x >= shift) seeds_[kept++] = {seed.x - shift, seed.y, seed.parallel, seed.live};
  }
  dropped_ += size_ - kept;
  size_ = kept;

  origin_ += shift;
  front_x_ -= shift;
  filled_east_ = std::max(filled_east_ - shift, 0);
}

bool Picture::is_dead(const Seed& seed) const {
  bool dead = false;
  for (const Seed& other : seeds()) {
    dead |= other.live && other.parallel && same_side(other, seed) && other.x < seed.x &&
            west_of(other) > west_of(seed);
  }
  return dead;
}

// Of the places whose shadows lie in [west, east]. No dropped seed kills any, if west >= 0.
std::int64_t Picture::unswept_area(std::int32_t west, std::int32_t east) const {
  std::int32_t edges[] = {west, west};
  std::int64_t area = 0;
  for (const Seed& seed : seeds()) {
    std::int32_t& edge = edges[side_of(seed)];
    const std::int32_t moved = seed.live && seed.parallel ? std::max(west_of(seed), edge) : edge;
    area += strip_area(seed.x, edge, moved, east);
    edge = moved;
  }
  // Ahead of the front are the places whose shadows start behind it, and those whose do not.
  for (const std::int32_t edge : edges) area += strip_area(front_x_, edge, front_x_, east);
  return area + square_area(front_x_, std::max(east, front_x_));
}

std::int64_t Picture::swept_area_before(std::int32_t east) const {
  return square_area(0, east) - unswept_area(0, east);
}

std::uint32_t Picture::seeds_in(std::int64_t area) {
  area = std::max<std::int64_t>(area, 0);  // rounding can make a tiny area negative
  return scalar::as_words(scalar::poisson(static_cast<std::int32_t>(area >> 32),
                                          static_cast<std::uint32_t>(area), counting_));
}

// Scatters seeds over the whole square, and keeps those in the parts that have had none.
void Picture::fill(std::int32_t west, std::int32_t east) {
  GILBERT_ASSERT(0 <= west && west <= east && east <= front_x_);
  if (east <= filled_east_) return;
  const std::int32_t diagonal = east - west;
  for (std::uint32_t left = seeds_in(square_area(west, east)); left > 0; --left) {
    const std::uint32_t word = counting_.next();
    const auto coordinate = [&](std::uint32_t step) {
      return scalar::high_product(scalar::as_ints(word * step >> 1U), diagonal);
    };
    const std::int32_t up = coordinate(kLatticeStep);
    const std::int32_t down = coordinate(kLatticeStep * kLatticeStep);
    const Seed seed{west + up + down, up - down, word < block_.parallel_below, false};
    if (east_of(seed) >= filled_east_ && is_dead(seed)) place(seed);
  }

  filled_area_ += unswept_area(west, east);
  if (filled_east_ > west) filled_area_ -= unswept_area(west, filled_east_);
  filled_east_ = east;
  if (witness_ != nullptr) witness_->filled(witness_->context, origin_ + west, origin_ + east);
}

std::uint32_t Picture::count_for(std::int32_t x) {
  GILBERT_ASSERT(0 <= x && x <= front_x_);
  // The square's diagonal starts at the ray's own seed. All that was swept lies before `all`.
  const std::int32_t all = 2 * front_x_;
  const auto east = static_cast<std::int32_t>(std::min<std::int64_t>(origin_ + 2 * x, all));
  std::int64_t swept = swept_area_ << (32 - kFineBits);
  if (east < all) swept -= swept_area_before(all) - swept_area_before(east);

  const std::int64_t area = square_area(origin_ + x) - swept - filled_area_;
  counted_ += seeds_in(area - counted_area_);
  counted_area_ = area;
  if (witness_ != nullptr) witness_->counted(witness_->context, origin_ + x, counted_, area);

  std::uint32_t count = dropped_ + counted_;
  for (const Seed& seed : seeds()) count += east_of(seed) <= east ? 1U : 0U;
  return count;
}

}  // namespace gilbert::sampling::full
