#include "sampling/full/oracle.hpp"

#include <algorithm>
#include <utility>

#include "sampling/full/scalar.hpp"

namespace gilbert::paper {
namespace {

namespace full = sampling::full;
using Seeds = std::vector<Seed>;

constexpr double kFine = 0x1p-24;

bool in_square(const Seed& seed, double west, double east) {
  return seed.x - std::fabs(seed.y) >= west && seed.x + std::fabs(seed.y) <= east;
}

// Whether a horizontal ray from `other` would be in the way of a vertical one from `apex`.
bool in_triangle(const Seed& other, const Seed& apex) {
  return (other.y < 0) == (apex.y < 0) &&
         std::fabs(other.x - apex.x) < std::fabs(apex.y) - std::fabs(other.y);
}

bool is_open(const Seed& apex, const Seeds& seeds) {
  return std::none_of(seeds.begin(), seeds.end(), [&](const Seed& other) {
    return other.horizontal && in_triangle(other, apex);
  });
}

full::SeedCounts brute_force(const Seeds& seeds) {
  double open_length = HUGE_VAL;
  for (const Seed& seed : seeds) {
    if (!seed.horizontal && seed.x < open_length && is_open(seed, seeds)) open_length = seed.x;
  }
  double length = open_length;
  for (const Seed& seed : seeds) {
    if (seed.horizontal || seed.x >= length) continue;
    if (!block(seeds, seed, std::fabs(seed.y), seed.y > 0 ? -1 : 1)) length = seed.x;
  }
  const auto count = [&](double x) {
    const auto inside = [x](const Seed& seed) { return in_square(seed, -kFine, 2 * x); };
    return static_cast<std::uint32_t>(std::count_if(seeds.begin(), seeds.end(), inside));
  };
  return {count(length), count(open_length)};
}

// What the sampler knows of one sample.
struct Sketch {
  Seeds live;
  Seeds others;
  std::vector<std::pair<double, double>> filled;

  [[nodiscard]] bool is_blank(const Seed& place) const {
    for (const auto& [west, east] : filled) {
      if (in_square(place, west, east)) return false;
    }
    return place.x > live.back().x || std::any_of(live.begin(), live.end(), [&](const Seed& seed) {
             return seed.horizontal && seed.x < place.x && in_triangle(seed, place);
           });
  }

  [[nodiscard]] full::SeedCounts counts() const {
    Seeds all = live;
    all.insert(all.end(), others.begin(), others.end());
    return brute_force(all);
  }
};

Seed anywhere(double length, double q, Uniform& uniform) {
  const double up = length * uniform();
  const double down = length * uniform();
  return {up + down, up - down, uniform() < q};
}

double share_of(const full::Block& block) { return block.parallel_below * 0x1p-32; }

}  // namespace

Judgement judge_in_full(const full::Block& block, std::int32_t sample, Uniform& uniform) {
  struct Count {
    double length;
    std::uint32_t seeds;
    double area;
  };
  struct Seen {
    Sketch sketch;
    std::vector<Count> counts;
  } seen;
  const full::Witness witness{
      &seen,
      [](void* context, std::int64_t x, std::int32_t y, bool parallel, bool live) {
        Sketch& sketch = static_cast<Seen*>(context)->sketch;
        (live ? sketch.live : sketch.others)
            .push_back({static_cast<double>(x) * kFine, y * kFine, parallel});
      },
      [](void* context, std::int64_t west, std::int64_t east) {
        static_cast<Seen*>(context)->sketch.filled.emplace_back(static_cast<double>(west) * kFine,
                                                                static_cast<double>(east) * kFine);
      },
      [](void* context, std::int64_t length, std::uint32_t seeds, std::int64_t area) {
        static_cast<Seen*>(context)->counts.push_back(
            {static_cast<double>(length) * kFine, seeds, static_cast<double>(area) * 0x1p-32});
      }};
  full::Workspace workspace;
  draw_in_full(block, sample, workspace, &witness);

  Sketch& sketch = seen.sketch;
  Count done{};
  for (const Count& count : seen.counts) {
    while (done.seeds < count.seeds) {
      const Seed seed = anywhere(count.length, share_of(block), uniform);
      if (in_square(seed, 0, 2 * done.length) || !sketch.is_blank(seed)) continue;
      sketch.others.push_back(seed);
      ++done.seeds;
    }
    done = count;
  }

  constexpr int kProbes = 32;
  double blank = 0;
  for (int i = 0; i < kProbes; ++i)
    blank += sketch.is_blank(anywhere(done.length, 0, uniform)) ? 1 : 0;
  return {sketch.counts(), true, done.area, 2 * done.length * done.length * blank / kProbes};
}

Judgement judge_as_screened(const full::Block& block, std::int32_t sample, Uniform& uniform,
                            double nudge) {
  Seeds swept;
  std::vector<double> areas;
  full::scalar::Engines sweeping = full::scalar::engines_for(block.sweeping, sample);
  full::scalar::Front front{};
  const auto seed_at = [&](std::size_t index) {
    while (swept.size() <= index) {
      const full::scalar::LiveSeed seed = front.next({sweeping.next(), block.parallel_below});
      areas.push_back((swept.empty() ? 0 : areas.back()) + seed.area * kFine);
      swept.push_back({(swept.empty() ? 0 : swept.back().x) + seed.advance * kFine, seed.y * kFine,
                       seed.parallel});
    }
    return swept[index];
  };

  std::size_t last = 0;
  for (bool open = false; !open; last += open ? 0 : 1) {
    const Seed candidate = seed_at(last);
    open = !candidate.horizontal;
    bool alone = true;
    for (std::size_t i = last + 1; open && seed_at(i).x < candidate.x + std::fabs(candidate.y);
         ++i) {
      alone = alone && swept[i].horizontal;
      open = !(swept[i].horizontal && in_triangle(swept[i], candidate));
      if (!open && !alone) return judge_in_full(block, sample, uniform);
    }
  }

  const Seed stopper = swept[last];
  const double q = share_of(block);
  const double area = 2 * stopper.x * stopper.x - areas[last] - q * stopper.y * stopper.y / 2;
  const auto mean = static_cast<std::int64_t>(std::max(area + nudge, 0.0) * 0x1p32);
  full::scalar::Engines counting = full::scalar::engines_for(block.counting, sample);
  const std::int32_t count = full::scalar::poisson(static_cast<std::int32_t>(mean >> 32),
                                                   static_cast<std::uint32_t>(mean), counting);

  swept.resize(last + 1);
  Sketch sketch{swept, {}, {}};
  while (sketch.others.size() < static_cast<std::size_t>(count)) {
    const Seed seed = anywhere(stopper.x, q, uniform);
    if (sketch.is_blank(seed) && !(seed.horizontal && in_triangle(seed, stopper))) {
      sketch.others.push_back(seed);
    }
  }
  return {sketch.counts(), false, area, area};
}

}  // namespace gilbert::paper
