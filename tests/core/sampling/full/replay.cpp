#include "sampling/full/replay.hpp"

#include <algorithm>
#include <cmath>
#include <deque>

#include "sampling/full/paper.hpp"

namespace gilbert::paper {
namespace {

constexpr std::size_t kGroup = 16;
constexpr std::uint32_t kSlots = 11;

// A group takes its first squares' words at once. The others come from a queue of whole chunks.
class Words {
 public:
  Words(std::uint64_t seed, std::uint64_t block) : uniform_(seed, block) {}

  void start_group() {
    for (auto& rows : first_) {
      for (auto& row : rows) std::generate_n(row, kGroup, [&] { return uniform_.word(); });
    }
  }

  std::uint32_t first(bool horizontal, std::size_t row, std::size_t column) const {
    return first_[horizontal ? 1 : 0][row][column];
  }

  void top_up() {
    if (queue_.size() >= 32) return;
    std::generate_n(std::back_inserter(queue_), 128, [&] { return uniform_.word(); });
  }

  std::uint32_t next() {
    const std::uint32_t word = queue_.front();
    queue_.pop_front();
    return word;
  }

 private:
  Uniform uniform_;
  std::uint32_t first_[2][1 + kSlots][kGroup] = {};
  std::deque<std::uint32_t> queue_;
};

std::uint32_t poisson_count(double mean, std::uint32_t word) {
  double chance = std::exp(-mean);
  double beyond = 1 - chance;
  std::uint32_t count = 0;
  while ((word + 0.5) * 0x1p-32 < beyond) beyond -= chance *= mean / ++count;
  return count;
}

Seed seed_in_ring(std::uint32_t word, double inner, double outer, bool horizontal) {
  const double across = inner + (outer - inner) * word * 0x1p-32;
  const double along = (inner + outer) * std::uint32_t{word * 0x9e3779b9U} * 0x1p-32;
  const double u = along < outer ? across : along - outer;
  const double v = along < outer ? along : across;
  return {u + v, u - v, horizontal};
}

class Square {
 public:
  Square(double q, Words& words, std::size_t column) : q_(q), words_(words) {
    for (const bool horizontal : {false, true}) {
      const std::uint32_t count = count_of(horizontal, words.first(horizontal, 0, column));
      if (count > kSlots) words.top_up();
      for (std::uint32_t i = 1; i <= count; ++i) {
        const std::uint32_t word = i <= kSlots ? words.first(horizontal, i, column) : words.next();
        seeds_.push_back(seed_in_ring(word, 0, 1, horizontal));
      }
    }
  }

  sampling::Outcome outcome() {
    std::vector<Seed> met = crossings_met();
    while (met.empty() || is_blocked(met.back())) {
      for (std::uint32_t more = 1 + rings_ / 4; more > 0; --more) add_ring();
      met = crossings_met();
    }
    const auto is_inside = [&](const Seed& seed) {
      return seed.x + std::fabs(seed.y) < 2 * met.back().x;
    };
    const auto inside = std::count_if(seeds_.begin(), seeds_.end(), is_inside);
    const bool shielded = met.size() == 2 && nearest_in_way(met[0]).x < met[1].x;
    const bool simple = (met.size() == 1 || shielded) && !nearest_in_way(met.back()).horizontal;
    return sampling::outcome(static_cast<std::uint32_t>(inside), simple);
  }

 private:
  std::uint32_t count_of(bool horizontal, std::uint32_t word) const {
    return poisson_count(6 * (horizontal ? q_ : 1 - q_) / std::max(q_, 1 - q_), word);
  }

  void add_ring() {
    const double inner = std::sqrt(rings_);
    const double outer = std::sqrt(++rings_);
    for (const bool horizontal : {false, true}) {
      words_.top_up();
      for (std::uint32_t left = count_of(horizontal, words_.next()); left > 0; --left) {
        seeds_.push_back(seed_in_ring(words_.next(), inner, outer, horizontal));
      }
    }
  }

  bool is_blocked(const Seed& seed) const {
    return block({seeds_.data(), seeds_.size()}, seed, std::fabs(seed.y), seed.y > 0 ? -1 : 1);
  }

  // The vertical seeds west of the centre, in order, up to the first that stops the test ray.
  std::vector<Seed> crossings_met() const {
    std::vector<Seed> met;
    std::copy_if(seeds_.begin(), seeds_.end(), std::back_inserter(met),
                 [&](const Seed& seed) { return !seed.horizontal && seed.x < std::sqrt(rings_); });
    std::sort(met.begin(), met.end(), [](const Seed& a, const Seed& b) { return a.x < b.x; });
    const auto last = std::find_if(met.begin(), met.end(), [&](auto& s) { return !is_blocked(s); });
    if (last != met.end()) met.erase(last + 1, met.end());
    return met;
  }

  // The first horizontal seed that could stop this vertical one short of the test ray, else itself.
  Seed nearest_in_way(const Seed& from) const {
    Seed nearest = from;
    double least = std::fabs(from.y);
    for (const Seed& seed : seeds_) {
      const double ahead = from.y > 0 ? from.y - seed.y : seed.y - from.y;
      if (!seed.horizontal || ahead >= least || std::fabs(seed.x - from.x) >= ahead) continue;
      nearest = seed;
      least = ahead;
    }
    return nearest;
  }

  double q_;
  Words& words_;
  std::vector<Seed> seeds_;
  std::uint32_t rings_ = 1;
};

}  // namespace

std::vector<sampling::Outcome> replay_squares(double q, std::uint64_t seed, std::uint64_t block,
                                              std::size_t count) {
  Words words(seed, block);
  std::vector<sampling::Outcome> outcomes(count);
  for (std::size_t i = 0; i < count; ++i) {
    if (i % kGroup == 0) words.start_group();
    outcomes[i] = Square(q, words, i % kGroup).outcome();
  }
  return outcomes;
}

}  // namespace gilbert::paper
