#include "oracle.hpp"

#include <algorithm>
#include <cmath>
#include <queue>

namespace gilbert::test {
namespace {

constexpr double kTie = 1e-11;  // test patterns are about 10 wide
constexpr std::size_t kNobody = ~std::size_t{0};

struct OracleRay {
  double x, y, dx, dy, angle;
  bool forward;
};

// At `time` the ray stops, if the other one got as far as `needed`.
struct Meeting {
  double time, needed;
  std::size_t ray, other;
  bool head_on;

  bool operator<(const Meeting& later) const { return time > later.time; }
};

std::vector<OracleRay> rays_of(Span<const Seed> seeds) {
  std::vector<OracleRay> rays;
  for (const Seed& seed : seeds) {
    const double dx = seed.angle == 90 ? 0 : std::cos(seed.angle * M_PI / 180);
    const double dy = std::sin(seed.angle * M_PI / 180);
    rays.push_back({seed.x, seed.y, -dx, -dy, seed.angle, false});
    rays.push_back({seed.x, seed.y, dx, dy, seed.angle, true});
  }
  return rays;
}

double time_to_leave(double at, double speed, double low, double high) {
  return speed == 0 ? INFINITY : ((speed > 0 ? high : low) - at) / speed;
}

// Fills in the time and the need, if b can stop a.
bool meet(const OracleRay& a, const OracleRay& b, Model model, Meeting& meeting) {
  const double x = b.x - a.x;
  const double y = b.y - a.y;
  meeting.head_on = a.angle == b.angle;
  if (meeting.head_on) {
    meeting.time = meeting.needed = (x * a.dx + y * a.dy) / 2;
    return a.forward != b.forward && meeting.time > kTie && std::fabs(x * a.dy - y * a.dx) < kTie;
  }
  // East and north rays cross each other, as do west and south rays.
  if (model == Model::half && a.forward == b.forward) return false;
  const double sine = a.dx * b.dy - a.dy * b.dx;
  meeting.time = (x * b.dy - y * b.dx) / sine;
  meeting.needed = (x * a.dy - y * a.dx) / sine;
  const bool together = std::fabs(meeting.time - meeting.needed) < kTie;
  return meeting.needed > -kTie && (together ? b.angle < a.angle : meeting.needed < meeting.time);
}

void add_meetings(const TessellationParams& params, const std::vector<OracleRay>& rays, int x,
                  int y, std::vector<Meeting>& meetings) {
  for (std::size_t other = 0; other < rays.size(); ++other) {
    OracleRay copy = rays[other];
    copy.x += x * (params.window.x1 - params.window.x0);
    copy.y += y * (params.window.y1 - params.window.y0);
    for (std::size_t ray = 0; ray < rays.size(); ++ray) {
      Meeting meeting{0, 0, ray, other, false};
      if (meet(rays[ray], copy, params.model, meeting)) meetings.push_back(meeting);
    }
  }
}

}  // namespace

std::vector<double> all_pairs_lengths(const TessellationParams& params, int copies) {
  const std::vector<OracleRay> rays = rays_of(params.seeds);
  const Window& window = params.window;
  std::vector<Meeting> meetings;
  if (params.boundary == Boundary::walls) {
    copies = 0;
    for (std::size_t i = 0; i < rays.size(); ++i) {
      const double time = std::min(time_to_leave(rays[i].x, rays[i].dx, window.x0, window.x1),
                                   time_to_leave(rays[i].y, rays[i].dy, window.y0, window.y1));
      meetings.push_back({time, 0, i, kNobody, false});
    }
  }
  for (int y = -copies; y <= copies; ++y) {
    for (int x = -copies; x <= copies; ++x) add_meetings(params, rays, x, y, meetings);
  }

  std::vector<double> lengths(rays.size(), INFINITY);
  std::priority_queue<Meeting> queue({}, std::move(meetings));
  for (std::size_t growing = rays.size(); growing > 0 && !queue.empty();) {
    const Meeting next = queue.top();
    queue.pop();
    if (lengths[next.ray] < INFINITY) continue;
    if (next.other == kNobody || lengths[next.other] > next.needed - kTie) {
      lengths[next.ray] = next.time;
      --growing;
    } else if (next.head_on) {
      queue.push({2 * next.time - lengths[next.other], 0, next.ray, kNobody, false});
    }
  }
  return lengths;
}

}  // namespace gilbert::test
