#include "sampling/plain.hpp"

#include <cmath>

#include "special/elementary.hpp"

namespace gilbert::plain {

using math::kPi;

std::uint32_t Random::word() {
  if (used_ == sampling::RandomStream::kChunk) {
    stream_.fill(words_, used_);
    used_ = 0;
  }
  return words_[used_++];
}

// With n seeds in hand, the ray can be followed up to the entry of the next.
std::uint32_t Growth::count_seeds(SeedSource& source, std::uint32_t max_seeds) {
  seeds_.assign(1, source.next());
  for (std::uint32_t n = 1; n <= max_seeds; ++n) {
    const Seed next = source.next();
    if (!gets_through({0, 0, 1, 0, 0}, seeds_.back().entry, next.entry)) return n;
    seeds_.push_back(next);
  }
  return max_seeds + 1;
}

bool Growth::gets_through(const Seed& ray, double from, double to) const {
  for (const Seed& seed : seeds_) {
    const double sine = ray.dx * seed.dy - ray.dy * seed.dx;
    if (sine == 0) continue;
    const double x = seed.x - ray.x;
    const double y = seed.y - ray.y;
    const double ours = (x * seed.dy - y * seed.dx) / sine;
    if (ours < from || ours >= to) continue;
    const double theirs = (x * ray.dy - y * ray.dx) / sine;
    if (std::fabs(theirs) >= ours || (theirs < 0 && !two_sided_)) continue;
    const double sign = theirs < 0 ? -1 : 1;
    if (gets_through({seed.x, seed.y, sign * seed.dx, sign * seed.dy, 0}, 0, sign * theirs)) {
      return false;
    }
  }
  return true;
}

Seed TriangleSeeds::next() {
  area_ -= std::log(random_.uniform());
  const double x = std::sqrt(2 * area_);
  const double y = x * random_.uniform();
  return random_.uniform() < q_ ? Seed{x, y, 1, 0, x} : Seed{x, y, 0, -1, x};
}

// The edge of the disc moves outwards at a speed of 1 + cos(angle).
Seed DiscSeeds::next() {
  area_ -= std::log(random_.uniform());
  const double radius = std::sqrt(area_ / kPi);
  double angle = 0;
  double speed = 0;
  do {
    angle = 2 * kPi * random_.uniform();
    speed = 1 + std::cos(angle);
  } while (2 * random_.uniform() > speed);
  const double direction = kPi * random_.uniform();
  return {radius * speed, radius * std::sin(angle), std::cos(direction), std::sin(direction),
          radius};
}

std::uint32_t dead_zones(double q, Random& random) {
  double area = 0;
  double front = 0;
  double height = 0;
  for (std::uint32_t n = 1;; ++n) {
    area -= std::log(random.uniform());
    const double x = std::sqrt(2 * area);
    const double y = x * random.uniform();
    height += x - front;
    front = x;
    if (y > height) continue;
    if (random.uniform() > q) return n;
    height = y;
  }
}

}  // namespace gilbert::plain
