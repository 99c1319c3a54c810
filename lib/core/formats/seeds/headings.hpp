// The header of a seed file.
#pragma once

#include "formats/seeds/seed_layout.hpp"

namespace gilbert::formats {

// Chooses the layout's columns, checks their headings, and names the columns that are left out.
// The first `unnamed` columns have no heading.
Status read_headings(const TextCursor& header, std::size_t unnamed, const SeedFileParams& params,
                     SeedLayout& layout, SeedMessage& message);

// For a header that does not name both x and y, or lacks a column that the caller named.
Status refuse_headings(const TextCursor& header, const SeedFileParams& params,
                       const SeedLayout& layout, SeedMessage& message);

}  // namespace gilbert::formats
