// Sharing a stretch of samples out among the workers.
#include <algorithm>

#include "run/quotient.hpp"
#include "run/run.hpp"

namespace gilbert {
namespace {

// Enough that a worker on a slow or busy core holds the others up only briefly.
constexpr std::uint64_t kJobsPerWorker = 128;

// The shard's samples [first, end), cut into jobs at multiples of job_size.
struct Stretch {
  gilbert_simulation& run;
  std::uint64_t first;
  std::uint64_t end;
  std::uint64_t job_size;
};

void draw_range(gilbert_simulation& run, std::uint32_t worker, std::uint64_t first,
                std::uint64_t end) {
  // Shifts and masks, since a 32-bit board takes longer to divide than to draw a sample.
  const std::uint32_t size = run.own.block_size;
  const int size_bits = __builtin_ctz(size);
  GILBERT_ASSERT(size == std::uint32_t{1} << size_bits);
  sampling::Tally& tally = worker == 0 ? run.tally : run.workers[worker].tally;
  while (first < end) {
    const auto offset = static_cast<std::uint32_t>(first) & (size - 1);
    const auto count =
        static_cast<std::uint32_t>(std::min<std::uint64_t>(size - offset, end - first));
    run.workers[worker].sampler.draw(run::block_of(run.own, first >> size_bits), offset,
                                     offset + count, tally);
    first += count;
  }
}

void draw_job(void* argument, std::uint32_t worker, std::uint32_t job) {
  const auto& [run, first, end, job_size] = *static_cast<const Stretch*>(argument);
  const std::uint64_t start = (run::quotient(first, job_size) + job) * job_size;
  if (!run::links_are_intact(run)) return;
  draw_range(run, worker, std::max(start, first), std::min(start + job_size, end));
}

void draw_in_parallel(gilbert_simulation& run, std::uint64_t first, std::uint64_t end,
                      const gilbert_executor& executor) {
  const std::uint32_t workers = run.params.workers;
  const std::uint64_t blocks_per_job =
      run::quotient(end - first, kJobsPerWorker * workers * run.own.block_size);
  Stretch stretch{run, first, end, (blocks_per_job + 1) * run.own.block_size};
  const std::uint64_t jobs =
      run::quotient(end - 1, stretch.job_size) - run::quotient(first, stretch.job_size) + 1;
  executor.run(executor.context, workers, static_cast<std::uint32_t>(jobs), draw_job, &stretch);

  if (!run::links_are_intact(run) || !run.tally.links_are_intact()) return;
  for (std::uint32_t i = 1; i < workers; ++i) {
    sampling::Tally& tally = run.workers[i].tally;
    if (!tally.links_are_intact()) return;
    run.tally.add(tally);
    tally.clear();
  }
}

// The part that grows, if the run has it and none of another shard.
Part* find_own_part(gilbert_simulation& run) {
  const Part* own = nullptr;
  for (const Part& part : run.parts.all()) {
    if (!run::same_shard(part, run.own)) return nullptr;
    if (run::same_sequence(part, run.own)) own = &part;
  }
  return const_cast<Part*>(own);
}

// Whether the shard may pass its share of kMostSamples. It errs toward yes, and needs no division.
bool may_pass_the_limit(const gilbert_simulation& run, std::uint64_t samples) {
  const int shard_bits = 32 - __builtin_clz(run.own.shards);
  return std::max(samples, run.tally.samples()) > (run::kMostSamples / 4) >> shard_bits;
}

// The part that grows, with every check, for a call that may be refused or must add the part.
Result<Part*> make_own_part(gilbert_simulation& run, std::uint64_t samples) {
  if (const Status status = run::check_integrity(run); !status.ok()) return status;
  for (const Part& part : run.parts.all()) {
    if (!run::same_shard(part, run.own)) return GILBERT_OTHER_SHARD;
  }
  const std::uint64_t most = run::share_of(run.own, run::kMostSamples);
  if (samples > most - std::min(most, run.tally.samples())) return GILBERT_BAD_SAMPLE_COUNT;
  if (!run.parts.leave_room_for(run.own, run.params.max_parts)) return GILBERT_TOO_MANY_PARTS;
  Part* const own = run.parts.entry_for(run.own);
  if (own == nullptr) return GILBERT_TOO_MANY_PARTS;
  run::seal(run);
  return own;
}

}  // namespace

Status run::draw(gilbert_simulation& run, std::uint64_t first, std::uint64_t end,
                 const gilbert_executor* executor) {
  const std::uint64_t expected = run.tally.samples() + (end - first);
  if (executor != nullptr && run.params.workers > 1 && end - first > run.own.block_size) {
    draw_in_parallel(run, first, end, *executor);
  } else {
    draw_range(run, 0, first, end);
  }
  // Whatever finds a flipped bit leaves its samples out.
  return run.tally.samples() == expected ? GILBERT_OK : GILBERT_CORRUPTED;
}

Status run::extend(gilbert_simulation& run, Part& own, std::uint64_t end,
                   const gilbert_executor* executor) {
  const Status status = draw(run, own.samples, end, executor);
  if (status.ok()) set_samples(run, own, end);
  return status;
}

Status Simulation::advance(std::uint64_t samples, const gilbert_executor* executor) {
  gilbert_simulation& run = *handle_;
  if (executor != nullptr && executor->run == nullptr) return GILBERT_NULL_POINTER;
  if (!run::links_are_intact(run)) return GILBERT_CORRUPTED;

  Part* own = find_own_part(run);
  if (own == nullptr || may_pass_the_limit(run, samples)) {
    const Result<Part*> made = make_own_part(run, samples);
    if (!made.ok()) return made.status();
    own = *made;
  }
  const std::uint64_t end = own->samples + samples;
  const Status status = run.team != nullptr ? run.extend_with_team(run, *own, end, executor)
                                            : run::extend(run, *own, end, executor);
  std::uint32_t& until_check = run.seals.samples_until_check;
  if (status.ok() && samples < until_check) {
    until_check -= static_cast<std::uint32_t>(samples);
    return status;
  }
  const Status integrity = run::check_integrity(run);
  until_check = integrity.ok() ? run::samples_between_checks(run) : 0;
  return integrity.ok() ? status : integrity;
}

}  // namespace gilbert
