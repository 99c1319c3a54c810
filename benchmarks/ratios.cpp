// The main function of every benchmark program.
#include "ratios.hpp"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <cstdio>
#include <optional>
#include <utility>
#include <vector>

namespace gilbert::bench {
namespace {

struct Request {
  std::string label, numerator, denominator, weight;
};

std::vector<Request>& requests() {
  static std::vector<Request> list;
  return list;
}

class RatioReporter : public benchmark::ConsoleReporter {
 public:
  RatioReporter() : ConsoleReporter(OO_None) {}

  void ReportRuns(const std::vector<Run>& runs) override {
    ConsoleReporter::ReportRuns(runs);
    runs_.insert(runs_.end(), runs.begin(), runs.end());
  }

  void Finalize() override {
    std::printf("\nRatios in this run\n");
    for (const Request& request : requests()) {
      const auto numerator = cost(request.numerator, request.weight);
      const auto denominator = cost(request.denominator, request.weight);
      if (!numerator || !denominator) continue;
      std::printf("%12.4g  %s\n", *numerator / *denominator, request.label.c_str());
    }
  }

 private:
  std::optional<double> cost(const std::string& name, const std::string& weight) const {
    std::optional<double> least;
    for (const Run& run : runs_) {
      const auto& parts = run.run_name;
      const std::string full = parts.function_name + (parts.args.empty() ? "" : "/" + parts.args);
      if (full != name || run.run_type != Run::RT_Iteration || run.iterations == 0) continue;
      double time = parts.time_type.empty() ? run.cpu_accumulated_time : run.real_accumulated_time;
      time /= static_cast<double>(run.iterations);
      if (!weight.empty()) time *= run.counters.at(weight);
      least = std::min(least.value_or(time), time);
    }
    return least;
  }

  std::vector<Run> runs_;
};

}  // namespace

Ratio::Ratio(std::string label, std::string numerator, std::string denominator,
             std::string weight) {
  requests().push_back(
      {std::move(label), std::move(numerator), std::move(denominator), std::move(weight)});
}

}  // namespace gilbert::bench

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  gilbert::bench::RatioReporter reporter;
  benchmark::RunSpecifiedBenchmarks(&reporter);
  benchmark::Shutdown();
}
