// The start of the survival function's Taylor series, exactly.
#pragma once

#include <cstdint>

#include "base/arithmetic.hpp"
#include "gilbert/model.hpp"

namespace gilbert::analysis {

// The coefficient of length^(2k) in the full or the half model, for k <= 3 and a valid process.
double taylor_coefficient(Model model, const Process& process, std::uint32_t k);

}  // namespace gilbert::analysis
