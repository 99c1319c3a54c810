#include "tessellation/levels.hpp"

namespace gilbert::tessellation {

bool ImageRings::widen(const Pattern& pattern, const Images& wanted) {
  wanted_ = wanted;
  sides_begun_ = left_on_side_ = 0;
  // No horizontal or vertical ray is longer than a period.
  if (++ring_ > 1 && !pattern.slanted) return false;
  return ring_ <= std::max(std::max(-wanted.x0, wanted.x1), std::max(-wanted.y0, wanted.y1));
}

// The sides are the bottom and the top, with the corners, and then the left and the right.
bool ImageRings::advance() {
  if (left_on_side_ > 0) {
    --left_on_side_;
    ++(sides_begun_ <= 2 ? image_.x : image_.y);
    return true;
  }
  while (sides_begun_ < 4) {
    const bool level = sides_begun_ < 2;
    const int place = sides_begun_++ % 2 == 0 ? -ring_ : ring_;
    const Images side =
        level ? Images{-ring_, place, ring_, place} : Images{place, 1 - ring_, place, ring_ - 1};
    image_ = {std::max(side.x0, wanted_.x0), std::max(side.y0, wanted_.y0)};
    const int more_across = std::min(side.x1, wanted_.x1) - image_.x;
    const int more_up = std::min(side.y1, wanted_.y1) - image_.y;
    if (more_across < 0 || more_up < 0) continue;
    left_on_side_ = more_across + more_up;
    return true;
  }
  return false;
}

}  // namespace gilbert::tessellation
