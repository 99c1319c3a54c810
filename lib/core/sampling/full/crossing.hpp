// The step that both stages repeat: find a ray's next crossing, and the ray that would make it.
#pragma once

#include "sampling/full/placement.hpp"

namespace gilbert::sampling::squares {
namespace {

// The test ray meets crossing seeds, as do all other horizontal rays.
enum class Seeker { test_ray, horizontal, vertical };

constexpr Kind kind_met_by(Seeker seeker) {
  return seeker == Seeker::vertical ? kParallel : kCrossing;
}

// The nearest place so far, past `reached`, that a seed's ray would get to first if let.
struct Crossing {
  Ints distance;  // starts as the ray's goal
  Ints label;     // the caller's name for that seed

  template <Seeker kSeeker>
  void consider(const Ray<Ints>& ray, Points seed, Ints seed_label) {
    Ints ahead = seed.x;
    Ints beyond = ray.reached;
    if constexpr (kSeeker != Seeker::test_ray) {  // every seed is in the test ray's quadrant
      constexpr bool kVertical = kSeeker == Seeker::vertical;
      ahead = ((kVertical ? seed.y : seed.x) ^ ray.backward) - (ray.along ^ ray.backward);
      beyond = greater(beyond, separation(kVertical ? seed.x : seed.y, ray.across));
    }
    const Ints candidate = ahead > beyond ? ahead : every(kFar);
    label = candidate < distance ? seed_label : label;
    distance = lesser(distance, candidate);
  }
};

// The ray that would cross `ray` at `distance`, from a seed whose other coordinate is `across`.
template <class Number>
Ray<Number> blocker_of(const Ray<Number>& ray, Number distance, Number across) {
  const Number gap = ray.across - across;
  const Number along = ray.along + ((distance ^ ray.backward) - ray.backward);
  return {across, along, gap >> 31, Number{}, gap < 0 ? -gap : gap};
}

// A sample is simple (exact.hpp) if its ray stops east of its shield. That is 0 at first, then the
// x of the first seed found in the way of a crossing seed, and kFar once there has been another.
template <class Number>
Number next_shield(Number shield, Number x) {
  return shield == 0 ? x : Number{} + kFar;
}

}  // namespace
}  // namespace gilbert::sampling::squares
