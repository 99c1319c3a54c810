#include "tessellation/plane.hpp"

namespace gilbert::tessellation {
namespace {

// A seed's influence is carried by rays, and fades as their lengths' tail, exp(-rate x), does.
// The margin is 36 / rate, which leaves exp(-36) = 2e-16. The rates are the least that each model
// takes per share of crossing seeds: sqrt(pi / 2) in the half model, and sqrt(pi) in the full one.
Point margin_for(const TessellationParams& params) {
  if (params.model == Model::isotropic) return {48, 48};
  const double reach = 36 / (params.model == Model::half ? 1.25 : 1.77);
  return {reach / (1 - params.q), reach / params.q};
}

std::uint64_t parts(double length, double longest_part) {
  return static_cast<std::uint64_t>(std::clamp(std::ceil(length / longest_part), 1.0, 0x1p40));
}

double cut(double low, double high, std::uint64_t index, std::uint64_t count) {
  if (index == count) return high;
  return low + (high - low) * (static_cast<double>(index) / static_cast<double>(count));
}

}  // namespace

Blocks::Blocks(const TessellationParams& params)
    : window_(Box::of(params.window)), spacing_(spacing_of(params)), margin_(margin_for(params)) {
  // Larger blocks waste less on their margins, and take more memory.
  constexpr double kWelcomeSeeds = 1e6;
  const double margins = std::clamp(std::sqrt(kWelcomeSeeds / (margin_.x * margin_.y)) - 2, 2., 9.);
  columns_ = parts(window_.size().x / spacing_, margins * margin_.x);
  rows_ = parts(window_.size().y / spacing_, margins * margin_.y);
}

double Blocks::most_seeds() const {
  const auto side = [&](double window, std::uint64_t count, double margin) {
    return window / spacing_ / static_cast<double>(count) + 2 * margin + 2 * kTileSide + 1;
  };
  return most_seeds_in(side(window_.size().x, columns_, margin_.x) *
                       side(window_.size().y, rows_, margin_.y));
}

Box Blocks::part_of_window(std::uint64_t block) const {
  const auto corner = [&](std::uint64_t step) {
    return Point{cut(window_.low.x, window_.high.x, block % columns_ + step, columns_),
                 cut(window_.low.y, window_.high.y, block / columns_ + step, rows_)};
  };
  return {corner(0), corner(1)};
}

Box Blocks::share(std::uint64_t block) const {
  Box box = part_of_window(block);
  if (block % columns_ == 0) box.low.x = -kInfinity;
  if (block / columns_ == 0) box.low.y = -kInfinity;
  if (block % columns_ == columns_ - 1) box.high.x = kInfinity;
  if (block / columns_ == rows_ - 1) box.high.y = kInfinity;
  return box;
}

Tiles Blocks::tiles(std::uint64_t block) const {
  const Box part = part_of_window(block);
  const Box unit{(1 / spacing_) * part.low, (1 / spacing_) * part.high};
  return Tiles::covering(unit.widened(margin_));
}

}  // namespace gilbert::tessellation
