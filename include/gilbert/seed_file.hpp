// Seeds from a text file. gilbert/c/seed_file.h gives each call's failures and cost.
#pragma once

#include <cstddef>
#include <string_view>

#include "gilbert/c/seed_file.h"
#include "gilbert/span.hpp"
#include "gilbert/status.hpp"

namespace gilbert {

using SeedFile = gilbert_seed_file;

// `bytes` is the whole file, in any of the encodings that the reader knows.
std::size_t seed_file_capacity(std::string_view bytes);

// `lines` is as long as `seeds`, or empty if line numbers are not wanted.
Status read_seed_file(std::string_view bytes, Span<gilbert_seed> seeds, Span<std::size_t> lines,
                      SeedFile& file);

}  // namespace gilbert
