// Seeds from a text file, in the forms that docs/seed-files.md lists. The calls need no arena, and
// take time linear in the file's size.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "gilbert/c/seed_file.h"
#include "gilbert/span.hpp"
#include "gilbert/status.hpp"

namespace gilbert {

using SeedFile = gilbert_seed_file;
using SeedTable = gilbert_seed_table;

// How a file gives directions. H and V mean the same under all.
enum class Angles : std::int32_t {
  // Degrees, but a heading that may say otherwise is refused, and small angles get a warning.
  unstated = GILBERT_ANGLES_UNSTATED,
  degrees = GILBERT_ANGLES_DEGREES,      // anticlockwise from +x
  radians = GILBERT_ANGLES_RADIANS,      // anticlockwise from +x
  azimuth = GILBERT_ANGLES_AZIMUTH,      // degrees clockwise from +y
  clockwise = GILBERT_ANGLES_CLOCKWISE,  // degrees clockwise from +x
  gradians = GILBERT_ANGLES_GRADIANS,    // anticlockwise from +x, with 400 to the circle
};

// A column is given by its heading in UTF-8, by its number from "1", or as "none".
struct SeedFileParams {
  Angles angles = Angles::unstated;
  // If null, these are found by their headings.
  const char* x = nullptr;
  const char* y = nullptr;
  const char* direction = nullptr;
  // If null, these are not read.
  const char* birth = nullptr;
  const char* speed = nullptr;
  const char* label = nullptr;
  // Points as WKT, in place of x and y. If null, it is looked for when x and y are not found.
  const char* wkt = nullptr;
};

// A number of seeds that the file does not exceed. `bytes` is the whole file, in any of the
// encodings that the reader knows.
std::size_t seed_file_capacity(std::string_view bytes);

// Fills the first `file.seeds` of `seeds`, and of `lines` unless that is empty. `file.message` says
// what was left out or assumed.
//
// Fails with GILBERT_BAD_SEED_FILE if the file is malformed or ambiguous, and with
// GILBERT_NO_MEMORY if the arrays are too short. The message then gives the line and the cause.
Status read_seed_file(std::string_view bytes, Span<gilbert_seed> seeds, Span<std::size_t> lines,
                      SeedFile& file);

// The same with a choice of columns and angles, into whichever arrays the table has. Fails also
// with GILBERT_BAD_OPTION for unknown angles, an empty heading, or `wkt` beside `x` or `y`.
Status read_seed_table(std::string_view bytes, const SeedFileParams& params, SeedTable& table,
                       SeedFile& file);

// A window that leaves half a mean spacing round the seeds, so that none lies on a wall. There must
// be at least one.
gilbert_window window_round(Span<const gilbert_seed> seeds);

// Turns the seeds' angles into degrees anticlockwise from +x, as the reader does. Fails with
// GILBERT_BAD_OPTION for unknown angles.
Status convert_angles(Span<gilbert_seed> seeds, Angles angles);

}  // namespace gilbert
