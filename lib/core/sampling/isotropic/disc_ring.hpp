// Sixteen seeds of the isotropic model, between two of the nested discs. The test ray runs from the
// origin along the x axis, and the disc of radius r has its centre at (r, 0).
//
// The loops choose with integer masks, not branches, and are kept rolled, so that the compiler can
// run them in the lanes of a vector. Every operation is correctly rounded, so every width gives the
// same bits.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>

#include "base/arithmetic.hpp"

namespace gilbert::sampling {

inline constexpr std::uint32_t kRingSeeds = 16;
inline constexpr std::uint32_t kRingWords = 4 * kRingSeeds;

struct DiscRay {
  float x, y, dx, dy;
};

// How far a ray and a seed's line each grow before they meet. Parallel lines give no finite value.
struct Meeting {
  float along_ray;
  float along_line;  // negative for the line's backward ray
};

// A place on a ray. Crossings are in order of distance, then of seed, so that none hides another.
struct Crossing {
  float distance;
  std::uint32_t seed;
};

// Positive floats have the same order as their bits.
inline std::int32_t float_bits(float value) {
  std::int32_t bits = 0;
  std::memcpy(&bits, &value, sizeof bits);
  return bits;
}

inline float float_with_bits(std::int32_t bits) {
  float value = 0;
  std::memcpy(&value, &bits, sizeof value);
  return value;
}

// sin(pi v / 2) for |v| <= 1, by a Taylor series whose remainder is below 7e-10. The leading
// pi/2 is split into 1 and the rest, since its rounding would bias every speed the same way.
inline float quarter_sine(float v) {
  static constexpr float kTerms[] = {5.69217292e-8F,  -3.59884324e-6F, 1.60441185e-4F,
                                     -4.68175414e-3F, 7.96926262e-2F,  -6.45964098e-1F,
                                     5.70796327e-1F};
  const float square = v * v;
  float sum = kTerms[0];
  for (int k = 1; k < 7; ++k) sum = sum * square + kTerms[k];
  return v + v * sum;
}

// Uniform on [-1, 1].
inline float signed_unit(std::uint32_t word) {
  return static_cast<float>(static_cast<std::int32_t>(word)) * 0x1p-31F;
}

class DiscRing {
 public:
  // The ring lies between the squared radii `inner` and `inner + width`. Its last seed is on the
  // outer edge, and the others are uniform inside.
  [[gnu::always_inline]] void scatter(const std::uint32_t* __restrict words, float inner,
                                      float width) {
    for (std::uint32_t i = 0; i < kRingSeeds; ++i) {
      const std::int32_t least = i == kRingSeeds - 1 ? float_bits(1) : 0;
      const float share =
          float_with_bits(std::max(float_bits(std::fabs(signed_unit(words[i]))), least));
      const float entry = std::sqrt(inner + share * width);

      // The sine of the bearing from the origin is distributed as the x of a point in a unit disc.
      const float sine = std::sqrt(std::fabs(signed_unit(words[kRingSeeds + i]))) *
                         quarter_sine(signed_unit(words[2 * kRingSeeds + i]));
      const float cosine = std::sqrt(std::fabs((1 - sine) * (1 + sine)));
      const float chord = 2 * entry * cosine;
      entry_[i] = entry;
      x_[i] = chord * cosine;
      y_[i] = chord * sine;

      const float slant = signed_unit(words[3 * kRingSeeds + i]);
      dx_[i] = quarter_sine(slant);
      dy_[i] = quarter_sine(1 - std::fabs(slant));
    }
  }

  float radius() const { return entry_[kRingSeeds - 1]; }

  [[gnu::always_inline]] Meeting meet(const DiscRay& ray, std::uint32_t i) const {
    const float x = x_[i] - ray.x;
    const float y = y_[i] - ray.y;
    const float scale = 1 / (ray.dx * dy_[i] - ray.dy * dx_[i]);
    return {(x * dy_[i] - y * dx_[i]) * scale, (x * ray.dy - y * ray.dx) * scale};
  }

  // The one of seed i's two rays that heads for the meeting.
  DiscRay ray_towards(Meeting meeting, std::uint32_t i) const {
    const float sign = std::copysign(1.0F, meeting.along_line);
    return {x_[i], y_[i], sign * dx_[i], sign * dy_[i]};
  }

  // The ray's first crossing between `passed` and `limit` by a line that could get there before it,
  // or else `limit`. The ring's seeds are numbered from `first`.
  [[gnu::always_inline]] Crossing next_threat(const DiscRay& ray, Crossing passed, Crossing limit,
                                              std::uint32_t first) const {
    std::int32_t distances[kRingSeeds];
    std::int32_t nearest = INT32_MAX;
#pragma GCC unroll 1
    for (std::uint32_t i = 0; i < kRingSeeds; ++i) {
      const Meeting meeting = meet(ray, i);
      const std::int32_t bits = float_bits(meeting.along_ray);
      const std::int32_t later_in_tie = first + i > passed.seed;
      const std::int32_t ahead = bits > float_bits(passed.distance) - later_in_tie;
      const std::int32_t in_time = std::fabs(meeting.along_line) < meeting.along_ray;
      distances[i] = (bits | ((ahead & in_time) - 1)) & INT32_MAX;  // INT32_MAX if harmless
      nearest = std::min(nearest, distances[i]);
    }
    if (nearest >= float_bits(limit.distance)) return limit;

    std::int32_t lane = INT32_MAX;
#pragma GCC unroll 1
    for (std::uint32_t i = 0; i < kRingSeeds; ++i) {
      lane = std::min(lane, static_cast<std::int32_t>(i + kRingSeeds * (distances[i] != nearest)));
    }
    return {float_with_bits(nearest), first + static_cast<std::uint32_t>(lane)};
  }

  [[gnu::always_inline]] std::uint32_t count_within(float radius) const {
    std::uint32_t count = 0;
#pragma GCC unroll 1
    for (const float entry : entry_) count += static_cast<std::uint32_t>(entry < radius);
    return count;
  }

 private:
  float x_[kRingSeeds];
  float y_[kRingSeeds];
  float dx_[kRingSeeds];
  float dy_[kRingSeeds];
  float entry_[kRingSeeds];  // the radius of the disc that has the seed on its edge
};

}  // namespace gilbert::sampling
