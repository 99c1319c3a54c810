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
  double birth, speed;

  double time_at(double distance) const { return birth + distance / speed; }
};

// At `time` the ray stops after `length`, if the other one got as far as `needed`.
struct Meeting {
  double time, length, needed;
  std::size_t ray, other;
  bool head_on;

  bool operator<(const Meeting& later) const { return time > later.time; }
};

std::vector<OracleRay> rays_of(const TessellationParams& params) {
  std::vector<OracleRay> rays;
  for (const Seed& seed : params.seeds) {
    const double birth = params.births.empty() ? 0 : params.births[rays.size() / 2];
    const double speed = params.speeds.empty() ? 1 : params.speeds[rays.size() / 2];
    const double dx = seed.angle == 90 ? 0 : std::cos(seed.angle * M_PI / 180);
    const double dy = std::sin(seed.angle * M_PI / 180);
    rays.push_back({seed.x, seed.y, -dx, -dy, seed.angle, false, birth, speed});
    rays.push_back({seed.x, seed.y, dx, dy, seed.angle, true, birth, speed});
  }
  return rays;
}

double way_out(double at, double step, double low, double high) {
  return step == 0 ? INFINITY : ((step > 0 ? high : low) - at) / step;
}

double way_to_wall(const TessellationParams& params, const OracleRay& ray) {
  const Window& box = params.window;
  if (params.polygon.empty()) {
    return std::min(way_out(ray.x, ray.dx, box.x0, box.x1), way_out(ray.y, ray.dy, box.y0, box.y1));
  }
  double least = INFINITY;
  for (std::size_t i = 0; i < params.polygon.size(); ++i) {
    const Point& a = params.polygon[i];
    const Point& b = params.polygon[(i + 1) % params.polygon.size()];
    const double sine = ray.dx * (b.y - a.y) - ray.dy * (b.x - a.x);
    const double length = ((a.x - ray.x) * (b.y - a.y) - (a.y - ray.y) * (b.x - a.x)) / sine;
    const double share = ((a.x - ray.x) * ray.dy - (a.y - ray.y) * ray.dx) / sine;
    if (length > 0 && share >= 0 && share <= 1) least = std::min(least, length);
  }
  return least;
}

// Fills in the time, the length and the need, if b can stop a.
bool meet(const OracleRay& a, const OracleRay& b, Model model, Meeting& meeting) {
  const double x = b.x - a.x;
  const double y = b.y - a.y;
  meeting.head_on = a.angle == b.angle;
  if (meeting.head_on) {
    meeting.time = meeting.length = meeting.needed = (x * a.dx + y * a.dy) / 2;
    return a.forward != b.forward && meeting.time > kTie && std::fabs(x * a.dy - y * a.dx) < kTie;
  }
  // East and north rays cross each other, as do west and south rays.
  if (model == Model::half && a.forward == b.forward) return false;
  const double sine = a.dx * b.dy - a.dy * b.dx;
  meeting.length = (x * b.dy - y * b.dx) / sine;
  meeting.needed = (x * a.dy - y * a.dx) / sine;
  meeting.time = a.time_at(meeting.length);
  const double lead = meeting.time - b.time_at(meeting.needed);
  return std::min(meeting.length, meeting.needed) > -kTie &&
         (std::fabs(lead) < kTie ? b.angle < a.angle : lead > 0);
}

void add_meetings(const TessellationParams& params, const std::vector<OracleRay>& rays, int x,
                  int y, std::vector<Meeting>& meetings) {
  for (std::size_t other = 0; other < rays.size(); ++other) {
    OracleRay copy = rays[other];
    copy.x += x * (params.window.x1 - params.window.x0);
    copy.y += y * (params.window.y1 - params.window.y0);
    for (std::size_t ray = 0; ray < rays.size(); ++ray) {
      Meeting meeting{0, 0, 0, ray, other, false};
      if (meet(rays[ray], copy, params.model, meeting)) meetings.push_back(meeting);
    }
  }
}

}  // namespace

std::vector<double> all_pairs_lengths(const TessellationParams& params, int copies) {
  const std::vector<OracleRay> rays = rays_of(params);
  std::vector<Meeting> meetings;
  if (params.boundary == Boundary::walls) {
    copies = 0;
    for (std::size_t i = 0; i < rays.size(); ++i) {
      const double length = way_to_wall(params, rays[i]);
      meetings.push_back({rays[i].time_at(length), length, 0, i, kNobody, false});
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
      lengths[next.ray] = next.length;
      --growing;
    } else if (next.head_on) {
      const double length = 2 * next.length - lengths[next.other];
      queue.push({length, length, 0, next.ray, kNobody, false});
    }
  }
  return lengths;
}

}  // namespace gilbert::test
