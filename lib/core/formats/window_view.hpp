// What can be seen of lines and cells through the window.
#pragma once

#include "tessellation/geometry.hpp"

namespace gilbert::formats {

class WindowView {
 public:
  using Box = tessellation::Box;

  explicit WindowView(const TessellationParams& params)
      : box_(Box::of(params.window)), periodic_(params.boundary == Boundary::torus) {}

  const Box& box() const { return box_; }

  Point nearest_point(const Point& p) const {
    return {std::clamp(p.x, box_.low.x, box_.high.x), std::clamp(p.y, box_.low.y, box_.high.y)};
  }

  // Calls visit(shift) for each copy of the window that meets the bounds: on a torus there may be
  // several.
  template <class Visit>
  void for_each_copy(const Box& bounds, Visit visit) const {
    const tessellation::Images images =
        periodic_ ? tessellation::images_meeting(bounds, box_) : tessellation::Images{};
    for (int y = images.y0; y <= images.y1; ++y) {
      for (int x = images.x0; x <= images.x1; ++x) {
        visit(Point{x * box_.size().x, y * box_.size().y});
      }
    }
  }

  // Calls visit(from, to) for each piece of the line, with both points in the window.
  template <class Visit>
  void for_each_piece(const Line& line, Visit visit) const {
    const Point start = tessellation::point_of(line.ends[0]);
    const Point end = tessellation::point_of(line.ends[1]);
    for_each_copy(Box::spanning(start, end), [&](const Point& shift) {
      const tessellation::Stretch seen = tessellation::clip(start - shift, end - shift, box_);
      if (seen.empty()) return;
      const auto at = [&](double part) {
        return nearest_point(part == 1 ? end - shift : start - shift + part * (end - start));
      };
      visit(at(seen.from), at(seen.to));
    });
  }

 private:
  Box box_;
  bool periodic_;
};

}  // namespace gilbert::formats
