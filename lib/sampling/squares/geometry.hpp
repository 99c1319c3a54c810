// Seeds and rays, a vector at a time.
#pragma once

#include "sampling/squares/lanes.hpp"
#include "sampling/squares/state.hpp"

namespace gilbert::sampling::squares {
namespace {

// An absent seed stands at (kFar, 0), beyond the eastern corner of any square.
inline constexpr std::int32_t kFar = INT32_MAX;

struct Points {
  Ints x;
  Ints y;
};

// Within the tile at the origin, whose side is 2^bits.
inline Points points_from(Words words, unsigned bits) {
  const Ints u = as_ints(words >> (32 - bits));
  const Ints v = as_ints((words * kSpread) >> (32 - bits));
  return {u + v, u - v};
}

// Adds 1 to `count` for a seed in the square that decides whether the test ray reaches `length`.
inline Ints count_inside(Ints count, Points seed, Ints length) {
  return seed.x + magnitude(seed.y) <= length + length ? count + 1 : count;
}

// The nearest place so far, past `reached`, where a seed's ray would get first if nothing stopped
// it.
struct Crossing {
  Ints distance;  // starts as the ray's goal
  Ints label;     // the caller's name for that seed

  void consider(const Ray<Ints>& ray, Ints along, Ints across, Ints seed_label) {
    const Ints ahead = (along ^ ray.backward) - (ray.along ^ ray.backward);
    const Ints aside = magnitude(across - ray.across);
    const Ints candidate = ahead > greater(aside, ray.reached) ? ahead : every(kFar);
    label = candidate < distance ? seed_label : label;
    distance = lesser(distance, candidate);
  }
};

// The ray of the seed that would cross `ray` at `distance`. The seed's coordinate across is given.
template <class Number>
Ray<Number> blocker_of(const Ray<Number>& ray, Number distance, Number across) {
  const Number gap = ray.across - across;
  const Number along = ray.along + ((distance ^ ray.backward) - ray.backward);
  return {across, along, gap >> 31, Number{}, gap < 0 ? -gap : gap};
}

}  // namespace
}  // namespace gilbert::sampling::squares
