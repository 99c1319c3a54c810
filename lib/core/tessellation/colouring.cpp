// Cells take turns in the order of a hash of their ids, and each avoids the colours of its earlier
// neighbours. A colour thus depends only on cells nearby, and the blocks of the plane agree on it.
#include "tessellation/colouring.hpp"

#include <utility>

#include "base/hash.hpp"

namespace gilbert::tessellation {
namespace {

// The first choice is spread by the hash, so that the usual colours are equally common.
unsigned free_colour(std::uint64_t taken, std::uint64_t hash) {
  for (unsigned tried = 0; tried < kUsualColours; ++tried) {
    const auto colour = static_cast<unsigned>((hash + tried) % kUsualColours);
    if ((taken >> colour & 1U) == 0) return colour;
  }
  // A cell needs neighbours of every lower colour, so the number of cells grows exponentially with
  // the colour, and a word of bits is ample.
  GILBERT_ASSERT(~taken != 0);
  return static_cast<unsigned>(__builtin_ctzll(~taken));
}

// Gives false if an earlier neighbour has yet to choose.
bool take_turn(Cells& cells, Index face) {
  const auto turn_of = [&](Index cell) { return std::pair(mix(cells.id(cell) + 1), cell); };
  const auto turn = turn_of(face);
  std::uint64_t taken = 0;
  bool waits = false;
  cells.for_each_neighbour(face, [&](Index other) {
    if (cells.colour(other) != Cells::kNoColour) {
      taken |= std::uint64_t{1} << cells.colour(other);
    } else if (turn_of(other) < turn) {
      waits = true;
    }
  });
  if (!waits) cells.colour(face) = static_cast<std::uint8_t>(free_colour(taken, turn.first));
  return !waits;
}

}  // namespace

unsigned colour_of(Cells& cells, Index face) {
  for (bool whole = cells.colour(face) != Cells::kNoColour; !whole;) {
    whole = true;
    for (Index cell = 0; cell < cells.count(); ++cell) {
      if (cells.colour(cell) == Cells::kNoColour && !take_turn(cells, cell)) whole = false;
    }
  }
  return cells.colour(face);
}

}  // namespace gilbert::tessellation
