#include "cli/output/progress.hpp"

#include <cmath>

#include "cli/frame/chore_timer.hpp"
#include "cli/frame/readable.hpp"
#include "posix/signals.hpp"

namespace gilbert::cli {
namespace {

// With a space after it. A run without a limit has none.
std::string percentage(const Progress& progress) {
  if (progress.fraction == 0 && std::isinf(progress.seconds_left)) return "";
  return concat(static_cast<int>(100 * progress.fraction), "% ");
}

// The estimate, the rate and the time left, as far as they are known.
std::string figures(const Simulation& simulation, const Progress& progress, const char* gap) {
  const Result<Estimate> mean = simulation.mean();
  std::string text = mean.ok() ? concat("mean ", readable_estimate(*mean), gap) : "";
  text += readable_rate(progress.samples_per_second);
  if (std::isfinite(progress.seconds_left)) {
    text += concat(gap, readable_duration(std::ceil(progress.seconds_left)), " left");
  }
  return text;
}

}  // namespace

void ProgressDisplay::update(const Simulation& simulation, const Progress& progress) {
  if (posix::take_news_request()) say(progress_in_words(simulation, progress));
  if (progress.fraction == 1 || !line_.is_due(progress.seconds)) return;
  const ChoreTimer timer;
  const std::string done = percentage(progress);
  const std::string text =
      line_.is_bar() ? concat(done, done.empty() ? "" : " ", figures(simulation, progress, "  "))
                     : progress_in_words(simulation, progress);
  line_.show(progress.seconds, done.empty() ? -1 : progress.fraction, text, timer.pause(0));
}

std::string progress_in_words(const Simulation& simulation, const Progress& progress) {
  return concat(percentage(progress), "after ", readable_duration(progress.seconds), ": ",
                counted(simulation.summary().samples, "sample"), ", ",
                figures(simulation, progress, ", "));
}

std::string readable_rate(double samples_per_second) {
  constexpr const char* kPrefixes[] = {"", " k", " M", " G", " T"};
  std::size_t prefix = 0;
  for (; samples_per_second >= 999.5 && prefix + 1 < std::size(kPrefixes); ++prefix) {
    samples_per_second /= 1000;
  }
  return concat(NumberText::significant(samples_per_second, 3), kPrefixes[prefix], " samples/s");
}

}  // namespace gilbert::cli
