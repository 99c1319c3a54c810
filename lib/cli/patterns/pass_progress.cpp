#include "cli/patterns/pass_progress.hpp"

#include <cmath>
#include <utility>

#include "cli/frame/messages.hpp"
#include "cli/frame/readable.hpp"

namespace gilbert::cli {

void PassProgress::follow(Tessellation& tessellation, std::string task) {
  task_ = std::move(task);
  pass_ = 1;
  pass_start_ = seconds();
  fraction_ = 0;
  tessellation.watch({this, [](void* progress, double fraction) -> gilbert_status {
                        static_cast<PassProgress*>(progress)->update(fraction);
                        return GILBERT_OK;
                      }});
}

void PassProgress::clear() {
  show_passing_line("");
  flush_messages();
}

void PassProgress::update(double fraction) {
  const double now = seconds();
  if (fraction_ == 1 && fraction < 1) {
    ++pass_;
    pass_start_ = now;
  }
  fraction_ = fraction;
  if (fraction == 1 || !line_.is_due(now)) return;

  std::string text = concat(static_cast<int>(100 * fraction), "% ");
  if (!line_.is_bar()) text += concat("after ", readable_duration(now), ": ");
  text += pass_ > 1 ? concat(task_, ", pass ", pass_) : task_;
  if (fraction > 0) {
    const double left = (now - pass_start_) * (1 - fraction) / fraction;
    text += concat(", ", readable_duration(std::ceil(left)), " left");
  }
  line_.show(now, fraction, text);
}

}  // namespace gilbert::cli
