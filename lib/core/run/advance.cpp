// Sharing a stretch of samples out among the workers.
#include <algorithm>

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
  const std::uint32_t size = run.own.block_size;
  sampling::Tally& tally = worker == 0 ? run.tally : run.workers[worker].tally;
  while (first < end) {
    const auto offset = static_cast<std::uint32_t>(first % size);
    const auto count =
        static_cast<std::uint32_t>(std::min<std::uint64_t>(size - offset, end - first));
    run.workers[worker].sampler.draw(run::block_of(run.own, first / size), offset, offset + count,
                                     tally);
    first += count;
  }
}

void draw_job(void* argument, std::uint32_t worker, std::uint32_t job) {
  const auto& [run, first, end, job_size] = *static_cast<const Stretch*>(argument);
  const std::uint64_t start = (first / job_size + job) * job_size;
  draw_range(run, worker, std::max(start, first), std::min(start + job_size, end));
}

void draw_in_parallel(gilbert_simulation& run, std::uint64_t first, std::uint64_t end,
                      const gilbert_executor& executor) {
  const std::uint32_t workers = run.params.workers;
  const std::uint64_t blocks_per_job =
      (end - first) / run.own.block_size / (kJobsPerWorker * workers);
  Stretch stretch{run, first, end, (blocks_per_job + 1) * run.own.block_size};
  const std::uint64_t jobs = (end - 1) / stretch.job_size - first / stretch.job_size + 1;
  executor.run(executor.context, workers, static_cast<std::uint32_t>(jobs), draw_job, &stretch);

  for (std::uint32_t i = 1; i < workers; ++i) {
    run.tally.add(run.workers[i].tally);
    run.workers[i].tally.clear();
  }
}

}  // namespace

Status run::draw(gilbert_simulation& run, std::uint64_t first, std::uint64_t end,
                 const gilbert_executor* executor) {
  if (executor != nullptr && run.params.workers > 1 && end - first > run.own.block_size) {
    draw_in_parallel(run, first, end, *executor);
  } else {
    draw_range(run, 0, first, end);
  }
  return GILBERT_OK;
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
  for (const Part& part : run.parts.all()) {
    if (!run::same_shard(part, run.own)) return GILBERT_OTHER_SHARD;
  }
  const std::uint64_t most = run::share_of(run.own, run::kMostSamples);
  if (samples > most - std::min(most, run.tally.samples())) return GILBERT_BAD_SAMPLE_COUNT;
  Part* const own = run.parts.entry_for(run.own);
  if (own == nullptr) return GILBERT_TOO_MANY_PARTS;
  return run.extend(run, *own, own->samples + samples, executor);
}

}  // namespace gilbert
