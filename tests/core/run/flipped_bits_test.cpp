// Bits that flip in a simulation's arena, between calls and during them.
#include <functional>
#include <utility>

#include "heavy.hpp"
#include "run/run.hpp"
#include "runs.hpp"

namespace gilbert::test {
namespace {

// Gives each worker a job in turn, and calls `between_jobs`, if there is one, after each job.
gilbert_executor taking_turns(std::function<void()>* between_jobs = nullptr) {
  return {between_jobs, [](void* context, std::uint32_t workers, std::uint32_t jobs,
                           gilbert_task task, void* argument) {
            for (std::uint32_t job = 0; job < jobs; ++job) {
              task(argument, (job + 1) % workers, job);
              if (context != nullptr) (*static_cast<std::function<void()>*>(context))();
            }
          }};
}

// A run that has stopped in the middle of a batch, and can be put back to that moment.
class Victim {
 public:
  Victim(Model model, std::uint32_t workers) {
    SimulationParams params;
    params.model = model;
    params.process.q = workers > 1 ? 0.8 : 0.5;  // blocks are then short, and soon shared
    params.max_seeds = workers > 1 ? 12 : 100;
    params.workers = workers;
    memory_.resize(*Simulation::bytes(params));
    Arena arena(memory_.data(), memory_.size());
    run = *Simulation::create(params, arena);
    CHECK(run.advance(1001).ok());
    snapshot_ = memory_;
  }

  std::size_t bits() const { return 8 * memory_.size(); }
  void flip(std::size_t bit) { memory_[bit / 8] ^= static_cast<unsigned char>(1U << (bit % 8)); }
  void rewind() { std::copy(snapshot_.begin(), snapshot_.end(), memory_.begin()); }

  Simulation run;

 private:
  std::vector<unsigned char> memory_;
  std::vector<unsigned char> snapshot_;
};

// What a user does after the flip. It gives a fingerprint of all that the user then sees.
using Use = Result<std::uint64_t> (*)(Victim& victim, std::size_t bit);

Result<std::uint64_t> digest_of(Simulation run) {
  gilbert_simulation_summary summary{};
  const Status status(gilbert_simulation_summarize(run.handle(), &summary));
  if (!status.ok()) return status;
  return summary.digest + summary.samples + summary.censored + summary.max_seeds;
}

Result<std::uint64_t> draws(Victim& victim, std::size_t bit) {
  victim.flip(bit);
  for (const std::uint64_t samples : {1U, 2U, 90U}) {
    if (const Status status = victim.run.advance(samples); !status.ok()) return status;
  }
  return digest_of(victim.run);
}

Result<std::uint64_t> reads(Victim& victim, std::size_t bit) {
  victim.flip(bit);
  const Result<Estimate> mean = victim.run.mean();
  if (!mean.ok()) return mean.status();
  return sampling::parity_of(mean->value) +
         (std::uint64_t{sampling::parity_of(mean->error)} << 32U);
}

Result<std::uint64_t> saves(Victim& victim, std::size_t bit) {
  victim.flip(bit);
  FaultyStorage disk(FaultyStorage::Kind::disk, 256, 32);
  const Bytes blank = disk.bytes;
  if (const Status status = checkpoint::save(victim.run, disk.port()); !status.ok()) {
    CHECK(disk.bytes == blank);
    return status;
  }
  std::uint64_t hash = 0;
  for (const unsigned char byte : disk.bytes) hash = hash * 257 + byte;
  return hash;
}

// A flip in the pace must not end the run early, or make it take one endless step.
Result<std::uint64_t> steps(Victim& victim, std::size_t bit) {
  std::uint64_t now = 0;
  const gilbert_clock clock{&now,
                            [](void* time) { return *static_cast<std::uint64_t*>(time) += 1000; }};
  Goal goal;
  goal.seconds = 1;
  CHECK(victim.run.step(goal, clock).ok());
  victim.flip(bit);
  const Result<Progress> progress = victim.run.step(goal, clock);
  if (!progress.ok()) return progress.status();
  const Result<std::uint64_t> digest = digest_of(victim.run);
  return digest.ok() ? *digest + sampling::parity_of(progress->seconds) : digest;
}

Result<std::uint64_t> draws_on_threads(Victim& victim, std::size_t bit) {
  bool flipped = false;
  std::function<void()> flip_once = [&] {
    if (!std::exchange(flipped, true)) victim.flip(bit);
  };
  const gilbert_executor executor = taking_turns(&flip_once);
  const Status status = victim.run.advance(victim.run.parts()[0].block_size + 1, &executor);
  CHECK(flipped);
  return status.ok() ? digest_of(victim.run) : status;
}

// Flips every `stride`th bit, one at a time. Each must be caught, or change nothing.
void flip_across_the_arena(Use use, std::uint32_t workers, std::size_t stride) {
  for (const Model model : {Model::full, Model::half, Model::isotropic}) {
    CAPTURE(model);
    Victim victim(model, workers);
    const std::size_t spare_bit = victim.bits() - 1;  // left over from aligning, or scratch
    const std::uint64_t undisturbed = *use(victim, spare_bit);
    std::size_t caught = 0;
    for (std::size_t bit = 0; bit < victim.bits(); bit += stride) {
      victim.rewind();
      const Result<std::uint64_t> seen = use(victim, bit);
      if (seen.status() == GILBERT_CORRUPTED) {
        ++caught;
      } else if (!seen.ok() || *seen != undisturbed) {
        FAIL_CHECK("bit ", bit % 8, " of byte ", bit / 8, " gave ", seen.status().code());
      }
    }
    CHECK(caught * stride > 8 * 500);  // the counters in use and the pointers are more than that
  }
}

// The strides are odd, so they reach every bit of a word somewhere, and every word.
HEAVY_TEST_CASE("a flip between calls is caught, or changes no later sample") {
  flip_across_the_arena(draws, 1, 3);
}

HEAVY_TEST_CASE("a flip is never read or saved") {
  flip_across_the_arena(reads, 1, 13);
  flip_across_the_arena(saves, 1, 13);
}

HEAVY_TEST_CASE("a flip never changes how a run steps") { flip_across_the_arena(steps, 1, 7); }

HEAVY_TEST_CASE("a flip while workers draw is caught, or changes no sample") {
  flip_across_the_arena(draws_on_threads, 2, 61);
}

TEST_CASE("a corrupted run fails at every call, until it is created again and resumed") {
  Run run(small_run(), 3000);
  const Bytes saved = run.saved();
  const_cast<std::uint64_t&>(run.handle()->tally.bins()[40]) ^= 4;

  // Short calls leave the counters unchecked for a while, but not for long.
  std::uint64_t drawn = 0;
  while (drawn < 1'000'000 && run.advance(100).ok()) drawn += 100;
  CHECK(drawn < 50'000);

  Estimate h[3];
  CHECK(run.advance(1) == GILBERT_CORRUPTED);
  CHECK(run.check() == GILBERT_CORRUPTED);
  CHECK(run.moment(2).status() == GILBERT_CORRUPTED);
  CHECK(run.coefficients(h) == GILBERT_CORRUPTED);
  CHECK(run.observed(h) == GILBERT_CORRUPTED);
  CHECK(run.distribution(1).status() == GILBERT_CORRUPTED);
  CHECK(run.summary().samples == 0);
  CHECK(run.resume(saved) == GILBERT_CORRUPTED);
  CHECK(run.merge(Run(small_run(2), 10).saved()) == GILBERT_CORRUPTED);

  Run again(small_run());
  CHECK(again.resume(saved).ok());
  CHECK(again.advance(2000).ok());
  CHECK(again.digest() == Run(small_run(), 5000).digest());
}

TEST_CASE("a flip in a counter that is not yet in use is caught once it is") {
  Run run(small_run(), 10);
  const Span<const std::uint64_t> bins = run.handle()->tally.bins();
  const_cast<std::uint64_t*>(bins.data())[bins.size()] ^= 1;
  CHECK(run.digest() == Run(small_run(), 10).digest());
  CHECK(run.advance(50'000) == GILBERT_CORRUPTED);
}

}  // namespace
}  // namespace gilbert::test
