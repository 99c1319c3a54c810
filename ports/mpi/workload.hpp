// Cutting a round of samples among ranks so that all finish together.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace gilbert::mpi {

class Workload {
 public:
  explicit Workload(std::size_t ranks) : recent_(ranks) {}

  // Rank r draws [cuts[2r], cuts[2r + 1]), in proportion to its recent speed.
  std::vector<std::uint64_t> cut(std::uint64_t first, std::uint64_t end) const {
    double fastest = 0;
    for (const Work& work : recent_) fastest = std::max(fastest, work.speed());
    // Every rank gets a little, so that one that was slow can show that it no longer is.
    const auto weight = [fastest](const Work& work) {
      return fastest > 0 ? std::max(work.speed() / fastest, kLeastWeight) : 1;
    };
    double total = 0;
    for (const Work& work : recent_) total += weight(work);

    std::vector<std::uint64_t> cuts;
    const std::uint64_t samples = end - first;
    double before = 0;
    for (const Work& work : recent_) {
      cuts.push_back(cuts.empty() ? first : cuts.back());
      before += weight(work);
      const double share = static_cast<double>(samples) * (before / total);
      cuts.push_back(first + std::min(samples, static_cast<std::uint64_t>(share)));
    }
    cuts.back() = end;
    return cuts;
  }

  void record(std::size_t rank, std::uint64_t samples, double seconds) {
    if (samples == 0) return;
    Work& work = recent_[rank];
    work = {kMemory * work.samples + static_cast<double>(samples),
            kMemory * work.seconds + seconds};
  }

 private:
  static constexpr double kMemory = 0.75;  // of earlier rounds, at each new one
  static constexpr double kLeastWeight = 1e-3;

  struct Work {
    double samples = 0;
    double seconds = 0;

    double speed() const { return seconds > 0 ? samples / seconds : 0; }
  };

  std::vector<Work> recent_;
};

}  // namespace gilbert::mpi
