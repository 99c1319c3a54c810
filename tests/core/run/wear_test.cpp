// How long flash lasts. Life is proportional to endurance, so a thousandth of it is played out.
#include <algorithm>
#include <cmath>
#include <fstream>
#include <iterator>
#include <random>

#include "heavy.hpp"
#include "run/run.hpp"
#include "runs.hpp"

namespace gilbert::test {
namespace {

using Kind = FaultyStorage::Kind;

constexpr int kCycles = 10;
constexpr double kSecondsPerSave = 120 * (10'000.0 / kCycles);
constexpr double kYear = 365.25 * 24 * 3600;

// Smooth fits to format-2-long.gilbert, a real run at q = 1/2, of the shares of samples with N = n
// and with a gap that holds n. Their tails are exponential in a ray's length, which goes as
// sqrt(n).
double share_with_seeds(double n) {
  return 0.767 * std::pow(n, -0.541) / std::exp(0.758 * std::sqrt(n));
}
double share_with_gap(double n) {
  return 0.0179 * std::pow(n, 0.049) / std::exp(0.775 * std::sqrt(n));
}

// A gap is wide, so the counts of neighbouring n have all but this share of their gaps in common.
constexpr double kShareOfGapsEnding = 0.085;

std::uint64_t poisson(double mean, std::mt19937_64& random) {
  return mean > 0 ? std::poisson_distribution<std::uint64_t>(mean)(random) : 0;
}

// Gives the run a tally of about this many samples, whose counts scatter as real ones do.
void age(const Run& run, double samples) {
  namespace control = sampling::control;
  gilbert_simulation& state = *run.handle();
  sampling::Tally& tally = state.tally;
  std::mt19937_64 random(static_cast<std::uint64_t>(samples));
  std::uint64_t gaps = 0;
  std::uint64_t differing = 0;
  tally.clear();
  for (std::uint32_t n = 1; n <= tally.max_seeds(); ++n) {
    const std::uint64_t count = poisson(samples * share_with_seeds(n), random);
    if (count > 0) tally.add(sampling::outcome(n), count);
    if (n <= sampling::kSimpleBins) tally.add_control(control::kEarly + n - 1, count);

    // The same share ends as the mean falls by, if that is more.
    const double before = n > 1 ? share_with_gap(n - 1) : 0;
    const double staying = n > 1 ? std::min(1 - kShareOfGapsEnding, share_with_gap(n) / before) : 0;
    const std::uint64_t begun = poisson(samples * (share_with_gap(n) - staying * before), random);
    gaps = std::binomial_distribution<std::uint64_t>(gaps, staying)(random) + begun;
    differing += begun;
    if (gaps == 0) continue;
    tally.add_control(control::kGaps + n - 1, gaps);
    tally.add_control(control::kWidths + sampling::band_of(n), 17 * gaps);
  }
  tally.add_control(control::kPaired, tally.samples());
  tally.add_control(control::kDiffering, differing);
  tally.add_control(control::kOpenCensored, gaps);
  state.parts.entry_for(state.own)->samples = tally.samples();
  run::seal(state);
}

SimulationParams with_max_seeds(std::uint32_t max_seeds) {
  SimulationParams params;
  params.max_seeds = max_seeds;
  return params;
}

double body_size(const Run& run) {
  const Bytes saved = run.saved();
  return saved[24] + 256 * saved[25];
}

FaultyStorage wearing_flash(std::uint32_t block_size, std::uint32_t bytes = 65536) {
  FaultyStorage flash(Kind::flash, block_size, bytes / block_size);
  flash.endurance = kCycles;
  return flash;
}

// Of a run that starts on new flash and saves every two minutes, until a save fails.
double years_of_life(double samples_per_second, std::uint32_t max_seeds, std::uint32_t bytes) {
  FaultyStorage flash = wearing_flash(4096, bytes);
  const Run run(with_max_seeds(max_seeds));
  for (int saves = 0;; ++saves) {
    const std::uint64_t saved = run.samples();
    age(run, samples_per_second * kSecondsPerSave * (saves + 1));
    if (checkpoint::save(run, flash.port()).ok()) continue;
    CHECK(info_of(flash).samples == saved);
    CHECK(flash.broken_rules == 0);
    return saves * kSecondsPerSave / kYear;
  }
}

TEST_CASE("an aged tally takes as many bytes as that of a real long run") {
  std::ifstream file(GILBERT_FOLDER "/format-2-long.gilbert", std::ios::binary);
  Bytes bytes(std::istreambuf_iterator<char>(file), {});
  bytes.resize(8192);
  const Run real(with_max_seeds(0)), aged(with_max_seeds(0));
  CHECK(checkpoint::resume(real, FaultyStorage(bytes, 4096).port()).ok());
  CHECK(real.samples() > 5e9);
  age(aged, static_cast<double>(real.samples()));
  CHECK(std::abs(body_size(aged) / body_size(real) - 1) < 0.05);
}

// These are the rows of the table in docs/checkpoints.md.
HEAVY_TEST_CASE("flash of 10,000 cycles lasts over a year at a save every two minutes") {
  constexpr std::uint32_t kKiB = 1024;
  CHECK(years_of_life(3e5, 128, 64 * kKiB) > 1.9);
  CHECK(years_of_life(3e5, 400, 64 * kKiB) > 1.1);
  CHECK(years_of_life(1e4, 0, 64 * kKiB) > 1);
  CHECK(years_of_life(3e5, 0, 64 * kKiB) > 0.75);
  CHECK(years_of_life(3e5, 0, 128 * kKiB) > 1.4);
}

HEAVY_TEST_CASE("flash lasts as the formula says, whatever the size of its blocks") {
  const Run run(with_max_seeds(0));
  age(run, 1e11);
  const double body = body_size(run);
  for (const std::uint32_t block_size : {1024U, 4096U, 32768U}) {
    FaultyStorage flash = wearing_flash(block_size);
    int saves = 0;
    while (checkpoint::save(run, flash.port()).ok()) ++saves;
    const double pages = std::ceil((body + 40 * (1 + body / block_size)) / 244);
    CHECK(std::abs(saves / (kCycles * 256 / pages) - 1) < 0.02);
  }
}

}  // namespace
}  // namespace gilbert::test
