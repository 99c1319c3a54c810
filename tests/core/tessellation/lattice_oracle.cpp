#include "lattice_oracle.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace gilbert::test {
namespace {

// In halves of the lattice's unit, since diagonals cross, and collinear rays meet, between points.
using Spot = std::pair<int, int>;

struct Walker {
  Spot at;
  int dx, dy, angle;
  int steps = 0;
  bool stopped = false;

  int squared_time_after(int count) const { return count * count * (dx * dx + dy * dy); }
};

class Walk {
 public:
  explicit Walk(const TessellationParams& params)
      : side_(2 * static_cast<int>(params.window.x1)), walled_(params.boundary == Boundary::walls) {
    for (const Seed& seed : params.seeds) {
      const Spot at{2 * static_cast<int>(seed.x), 2 * static_cast<int>(seed.y)};
      const auto angle = static_cast<int>(seed.angle);
      const int dx = angle == 90 ? 0 : angle < 90 ? 1 : -1;
      const int dy = angle == 0 ? 0 : 1;
      walkers_.push_back({at, -dx, -dy, angle});
      walkers_.push_back({at, dx, dy, angle});
      if (!is_along_wall(walkers_.back())) covered_.insert(at);
    }
  }

  std::vector<double> lengths() {
    while (take_next_steps()) {
    }
    std::vector<double> lengths;
    for (const Walker& walker : walkers_) {
      lengths.push_back(std::sqrt(walker.squared_time_after(walker.steps)) / 2);
    }
    return lengths;
  }

 private:
  bool is_along_wall(const Walker& walker) const {
    return walled_ && ((walker.dx == 0 && walker.at.first % side_ == 0) ||
                       (walker.dy == 0 && walker.at.second % side_ == 0));
  }

  // Gives false when all have stopped.
  bool take_next_steps() {
    std::map<int, std::vector<Walker*>> due;
    for (Walker& walker : walkers_) {
      if (!walker.stopped) due[walker.squared_time_after(walker.steps + 1)].push_back(&walker);
    }
    if (due.empty()) return false;
    std::map<Spot, std::vector<Walker*>> arrivals;
    for (Walker* walker : due.begin()->second) {
      const int x = walker->at.first + walker->dx;
      const int y = walker->at.second + walker->dy;
      walker->stopped = walled_ && (std::min(x, y) < 0 || std::max(x, y) > side_);
      if (walker->stopped) continue;
      walker->at = walled_ ? Spot{x, y} : Spot{(x + side_) % side_, (y + side_) % side_};
      ++walker->steps;
      arrivals[walker->at].push_back(walker);
    }
    for (const auto& [spot, arrived] : arrivals) settle(spot, arrived);
    return true;
  }

  // On new ground the smallest angle goes on, unless it comes from both sides.
  void settle(const Spot& spot, const std::vector<Walker*>& arrived) {
    const bool taken = !covered_.insert(spot).second;
    for (Walker* walker : arrived) {
      walker->stopped = taken || std::any_of(arrived.begin(), arrived.end(), [&](Walker* other) {
                          return other != walker && other->angle <= walker->angle;
                        });
    }
  }

  int side_;
  bool walled_;
  std::vector<Walker> walkers_;
  std::set<Spot> covered_;
};

}  // namespace

std::vector<double> lattice_lengths(const TessellationParams& params) {
  return Walk(params).lengths();
}

}  // namespace gilbert::test
