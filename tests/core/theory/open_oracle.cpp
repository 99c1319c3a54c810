#include "open_oracle.hpp"

#include <algorithm>
#include <cmath>

namespace open_oracle {
namespace {

// The standard distributions differ between libraries, and the engine does not.
double uniform(std::mt19937_64& random) {
  return (static_cast<double>(random() >> 12) + 0.5) * 0x1p-52;
}

// The square whose diagonal is [x - |y|, x + |y|] on the axis.
bool in_square(const Seed& place, const Seed& crossing) {
  return std::fabs(place.x - crossing.x) + std::fabs(place.y) < std::fabs(crossing.y);
}

// One ray arrives at the path of another, which got there first unless it was stopped.
struct Meeting {
  double time, blocker_time;
  std::size_t ray, blocker;
};

}  // namespace

Pattern::Pattern(double q, double reach, std::mt19937_64& random) : reach_(reach) {
  double area = -std::log(uniform(random));
  while (area < 2 * reach * reach) {
    const double u = reach * uniform(random);
    const double v = reach * uniform(random);
    seeds_.push_back({u + v, u - v, uniform(random) < q});
    area -= std::log(uniform(random));
  }
  grow();
}

void Pattern::grow() {
  std::vector<Meeting> meetings;
  for (std::size_t h = 0; h < seeds_.size(); ++h) {
    for (std::size_t v = 0; v < seeds_.size(); ++v) {
      if (!seeds_[h].horizontal || seeds_[v].horizontal) continue;
      const double east = seeds_[v].x - seeds_[h].x;
      const double north = seeds_[h].y - seeds_[v].y;
      Meeting meeting{std::fabs(east), std::fabs(north), 2 * h + (east > 0 ? 1 : 0),
                      2 * v + (north > 0 ? 1 : 0)};
      if (meeting.time < meeting.blocker_time) {
        meeting = {meeting.blocker_time, meeting.time, meeting.blocker, meeting.ray};
      }
      meetings.push_back(meeting);
    }
  }
  std::sort(meetings.begin(), meetings.end(),
            [](const Meeting& a, const Meeting& b) { return a.time < b.time; });
  lengths_.assign(2 * seeds_.size(), HUGE_VAL);
  for (const Meeting& meeting : meetings) {
    if (lengths_[meeting.blocker] < meeting.blocker_time) continue;
    lengths_[meeting.ray] = std::min(lengths_[meeting.ray], meeting.time);
  }
}

bool Pattern::is_crossing(const Seed& seed) const {
  return !seed.horizontal && std::fabs(seed.y) < seed.x && seed.x < reach_;
}

bool Pattern::is_open(const Seed& crossing) const {
  return std::none_of(seeds_.begin(), seeds_.end(), [&](const Seed& other) {
    return other.horizontal && in_triangle(other, crossing);
  });
}

bool Pattern::reaches_axis(const Seed& crossing) const {
  const auto index = static_cast<std::size_t>(&crossing - seeds_.data());
  return lengths_[2 * index + (crossing.y < 0 ? 1 : 0)] > std::fabs(crossing.y);
}

double Pattern::first_open() const {
  double least = reach_;
  for (const Seed& seed : seeds_) {
    if (is_crossing(seed) && is_open(seed)) least = std::min(least, seed.x);
  }
  return least;
}

double Pattern::ray_length() const {
  double least = reach_;
  for (const Seed& seed : seeds_) {
    if (is_crossing(seed) && reaches_axis(seed)) least = std::min(least, seed.x);
  }
  return least;
}

std::size_t Pattern::seeds_in_square(double length) const {
  const Seed corner{length, length, false};
  return static_cast<std::size_t>(std::count_if(
      seeds_.begin(), seeds_.end(), [&](const Seed& seed) { return in_square(seed, corner); }));
}

bool in_triangle(const Seed& place, const Seed& crossing) {
  return place.y * crossing.y > 0 && in_square(place, crossing);
}

}  // namespace open_oracle
