// The distributions of a tessellation's lengths and cells, with their errors. gilbert/c/survey.h
// describes the structs, and docs/tessellation-statistics.md the method.
#pragma once

#include <cstddef>

#include "gilbert/c/survey.h"
#include "gilbert/tessellation.hpp"

namespace gilbert {

using Histogram = gilbert_histogram;
using Survey = gilbert_survey;

// The arena that `take_survey` needs: under 3 KiB where there can be no errors, and under 170 KiB
// for a window of any size.
std::size_t survey_bytes(const Tessellation& tessellation);

// Makes one whole pass, and with cells a second for the edges. Gives its memory back to the arena.
// Fails as the steps do, and with GILBERT_NO_MEMORY. `survey` is then untouched.
Status take_survey(Tessellation& tessellation, Arena& arena, Survey& survey);

}  // namespace gilbert
