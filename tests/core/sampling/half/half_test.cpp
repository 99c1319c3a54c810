#include <doctest/doctest.h>

#include <cmath>

#include "heavy.hpp"
#include "sampling/half/live_zone.hpp"
#include "sampling/plain.hpp"
#include "sampling/samples.hpp"

namespace gilbert::test {
namespace {

using sampling::Arrival;
using sampling::LiveZone;

// h_0 to h_last by the Cowan-Ma recurrence, as it is printed.
std::vector<double> recurrence(double q, std::size_t last) {
  std::vector<double> factorial{1};
  while (factorial.size() <= 2 * last) {
    factorial.push_back(factorial.back() * static_cast<double>(factorial.size()));
  }
  std::vector<double> h{1};
  for (std::size_t n = 1; n <= last; ++n) {
    double sum = 0;
    for (std::size_t u = 0; u < n; ++u) {
      for (std::size_t v = 0; u + v < n; ++v) {
        sum += std::ldexp(h[u] * h[v], static_cast<int>(n - u - v)) * factorial[n - 1 + u - v] /
               (factorial[u] * factorial[v]) * factorial[n - 1 - u + v] / factorial[n - 1 - u - v];
      }
    }
    h.push_back(q * sum * factorial[n] / factorial[2 * n]);
  }
  return h;
}

// The same coefficients from the slots: a live seed in slot j leaves j + 2 of them live.
std::vector<double> survivors(double q, std::uint32_t last) {
  std::vector<double> h{1};
  std::vector<double> chances{0, 1};  // that the ray is growing, by the size of its live zone
  for (std::uint32_t n = 1; n <= last; ++n) {
    const double slots = 2.0 * n - 1;
    double at_least = 0;
    h.push_back(0);
    if (chances.back() > 1e-60) chances.push_back(0);
    for (std::size_t size = chances.size() - 2; size > 0; --size) {
      at_least += chances[size];
      const double dead = slots - static_cast<double>(size);
      chances[size + 1] = (chances[size] * dead + q * at_least) / slots;
      h.back() += chances[size + 1];
    }
    chances[1] = 0;
  }
  return h;
}

// Seed n's slot: how many marks of the earlier seeds lie beyond its depth.
Arrival arrival_of(const std::vector<plain::Seed>& seeds, std::size_t n) {
  const auto depth = [&](std::size_t i) { return seeds[i].x - seeds[i].y; };
  Arrival arrival{0, seeds[n].dx == 0};
  for (std::size_t i = 0; i < n; ++i) {
    if (seeds[i].x > depth(n)) ++arrival.slot;
    if (depth(i) > depth(n)) ++arrival.slot;
  }
  return arrival;
}

struct ScriptedWords {
  std::vector<std::uint32_t> words;
  std::size_t used = 0;

  std::uint32_t next() { return words.at(used++); }
};

TEST_CASE("counting slots stops the ray at the same seed as growing every ray") {
  constexpr std::uint32_t kMaxSeeds = 30;
  plain::Random random(1);
  plain::Growth growth(Model::half);
  for (const double q : {0.0, 0.2, 0.5, 0.8}) {
    int differences = 0;
    for (int sample = 0; sample < 5000; ++sample) {
      plain::TriangleSeeds source(q, random);
      const std::uint32_t expected = growth.count_seeds(source, kMaxSeeds);
      LiveZone zone;
      std::uint32_t n = 0;
      for (; n < std::min(expected, kMaxSeeds); ++n) {
        const Arrival seed = arrival_of(growth.seeds(), n);
        if (zone.stops_ray(seed)) break;
        zone = zone.after(seed);
      }
      if (n + 1 != expected) ++differences;
    }
    CHECK_MESSAGE(differences == 0, "q = ", q);
  }
}

TEST_CASE("equally likely slots give the recurrence's coefficients") {
  constexpr std::uint32_t kLast = 40;
  for (const double q : {0.1, 0.5, 0.9}) {
    const std::vector<double> h = recurrence(q, kLast);
    std::vector<double> chances{0, 1};  // that the ray is growing, by the size of its live zone
    for (std::uint32_t n = 1; n <= kLast; ++n) {
      const std::uint32_t slots = 2 * n - 1;
      std::vector<double> next(chances.size() + 1);
      double growing = 0;
      for (LiveZone zone; zone.slots < chances.size(); ++zone.slots) {
        for (std::uint32_t slot = 0; slot < slots; ++slot) {
          const double chance =
              chances[zone.slots] / slots * (zone.stops_ray({slot, true}) ? q : 1);
          next[zone.after({slot, false}).slots] += chance;
          growing += chance;
        }
      }
      chances = next;
      CHECK(std::fabs(growing / h[n] - 1) < 1e-13);
    }
    CHECK(std::fabs(survivors(q, kLast).back() / h.back() - 1) < 1e-13);
  }
}

TEST_CASE("the default max_seeds censors under 1e-15 of the half model's rays") {
  for (const double q : {0.01, 0.1, 0.3, 0.5, 0.75}) {
    const auto max_seeds = static_cast<std::uint32_t>(sampling::kDeadZones.rare_seeds(1 - q));
    CHECK(survivors(q, max_seeds).back() < 1e-15);
  }
}

TEST_CASE("a word that straddles two slots is shared between them exactly") {
  // Three times this word is 2^32 - 1, so a third of its numbers are in slot 0.
  constexpr std::uint32_t kThird = 0x55555555;
  for (std::uint32_t offset = 0; offset < 3; ++offset) {
    ScriptedWords words{{kThird, 3U << 30U, offset << 30U, 0}};
    CHECK(sampling::draw_arrival(words, 3, 1).slot == std::min(offset, 1U));
    CHECK(words.used == 4);
  }
}

TEST_CASE("the last of the crossing share's 53 bits counts") {
  constexpr std::uint64_t kCrossing = (std::uint64_t{7} << 21U) + 5;
  for (const std::uint32_t last_bits : {4U, 5U}) {
    ScriptedWords words{{7, 0, last_bits << 11U}};
    CHECK(sampling::draw_arrival(words, 1, kCrossing).crosses == (last_bits < 5));
  }
}

TEST_CASE("one word settles an arrival only when no further digits could change it") {
  plain::Random random(2);
  int settled = 0;
  int differences = 0;
  for (int trial = 0; trial < 20000; ++trial) {
    const std::uint32_t slots = random.word() >> 4U | 1U;
    const std::uint32_t word = random.word();
    const std::uint64_t crossing =
        trial % 8 == 0 ? std::uint64_t{1} << 53U : std::uint64_t{random.word()} << 21U | 12345U;
    for (const std::uint32_t offset : {0U, slots - 1}) {
      const std::uint32_t last_bits = offset == 0 ? 0 : (1U << 21U) - 1;
      ScriptedWords words{{word, offset << __builtin_clz(slots), last_bits << 11U}};
      const Arrival seed = sampling::draw_arrival(words, slots, crossing);
      const std::uint64_t number = std::uint64_t{word} * slots + offset;
      const bool crosses = (number << 32U >> 11U) + last_bits < crossing;
      if (seed.slot != number >> 32U || seed.crosses != crosses) ++differences;
      if (words.used == 1) ++settled;
    }
  }
  CHECK(differences == 0);
  CHECK(settled > 30000);
  CHECK(settled < 39000);
}

HEAVY_TEST_CASE("the half sampler and the plain dead zones follow the recurrence") {
  constexpr std::size_t kCount = 200000;
  plain::Random random(3);
  for (const auto& [q, bins] : {std::pair{0.05, 6U}, {0.25, 16U}, {0.5, 40U}, {0.75, 60U}}) {
    std::vector<double> h = recurrence(q, bins);
    h.back() = 0;
    Samples plain(kCount);
    for (std::uint32_t& n : plain) n = plain::dead_zones(q, random);

    for (const Samples& samples : {Draw{Model::half, q}.samples(kCount), plain}) {
      const std::vector<double> counts = histogram(samples, bins);
      double chi_squared = 0;
      for (std::size_t n = 0; n < bins; ++n) {
        const double expected = kCount * (h[n] - h[n + 1]);
        chi_squared += std::pow(counts[n] - expected, 2) / expected;
      }
      CHECK(std::fabs(normal_score(chi_squared, bins - 1)) < kSigmas);
    }
  }
}

TEST_CASE("with no parallel seeds the first seed stops the ray") {
  CHECK(Draw{Model::half, 0}.samples(1000) == Samples(1000, 1));
}

TEST_CASE("max_seeds bounds the work when almost no seed crosses") {
  CHECK(Draw{Model::half, 1 - 0x1p-53, 100}.samples(64) == Samples(64, 101));
}

}  // namespace
}  // namespace gilbert::test
