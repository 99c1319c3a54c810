// The ways to write a value on the command line. Each parser fails with GILBERT_DOMAIN for text of
// another form, and with GILBERT_OVERFLOW for a value that its type cannot hold.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "gilbert/status.hpp"

namespace gilbert::cli {

inline constexpr std::size_t kLongestList = 1000001;

// Finite: 0.5, -2e-3, 1_000, 1/3. A number that is not 0 but would round to it is an overflow.
Result<double> parse_real(std::string_view text);
// The same, and inf, -inf and nan.
Result<double> parse_any_real(std::string_view text);
// Exactly, never through a double: 42, 1e9, 2.5e6, 1_000_000.
Result<std::uint64_t> parse_count(std::string_view text);
// In seconds, from a number and one of ms, s, m, h and d. A number alone is in seconds.
Result<double> parse_duration(std::string_view text);
// In bytes: 4096, 64K, 1.5M, 2GiB. The units are powers of 1024.
Result<std::uint64_t> parse_size(std::string_view text);
// Numbers and START:STOP:STEP ranges, separated by commas. Also fails with GILBERT_TOO_LARGE past
// kLongestList values, and with GILBERT_BAD_OPTION for a step that does not lead to the stop.
Status parse_list(std::string_view text, std::vector<double>& values);

}  // namespace gilbert::cli
