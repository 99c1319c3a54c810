// Colours for a drawing, such that cells which share an edge differ.
#pragma once

#include "tessellation/cells.hpp"

namespace gilbert::tessellation {

// Colours count from 0. Those past the usual ones go only to cells that need them.
inline constexpr unsigned kUsualColours = 8;

// The first call after the cells are built colours them all.
unsigned colour_of(Cells& cells, Index face);

}  // namespace gilbert::tessellation
