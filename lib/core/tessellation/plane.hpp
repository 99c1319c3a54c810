// Cuts a window on the plane into blocks, each grown alone inside a margin of further seeds.
#pragma once

#include "tessellation/random_seeds.hpp"

namespace gilbert::tessellation {

// The mean distance between seeds, which is the unit of the tiles.
inline double spacing_of(const TessellationParams& params) {
  return 1 / std::sqrt(params.intensity);
}

class Blocks {
 public:
  // Walls and a torus are one block.
  Blocks() = default;
  // For a plane with 0 < q < 1.
  explicit Blocks(const TessellationParams& params);

  std::uint64_t count() const { return columns_ * rows_; }
  double most_seeds() const;

  // The points whose lines and cells a block reports. The outer blocks reach to infinity.
  Box share(std::uint64_t block) const;
  Tiles tiles(std::uint64_t block) const;

 private:
  Box part_of_window(std::uint64_t block) const;

  Box window_;
  double spacing_ = 1;
  Point margin_{0, 0};  // in spacings
  std::uint64_t columns_ = 1;
  std::uint64_t rows_ = 1;
};

}  // namespace gilbert::tessellation
