// Quantities as people like to read them.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "gilbert/status.hpp"

namespace gilbert::cli {

// Two digits of the error, in units of the value's last digit: 1.467535(29), 3.21(45)e-9.
std::string readable_estimate(Estimate estimate);
// 1,000,000
std::string readable_count(std::uint64_t count);
// 1 thread, 1,000,000 samples
std::string counted(std::uint64_t count, std::string_view noun);
// 512 B, 64 KiB, 1.5 GiB
std::string readable_size(std::uint64_t bytes);
// 0.25 s, 42 s, 3 min 20 s, 8 h 5 min, 3 d 4 h
std::string readable_duration(double seconds);

// How many columns of a terminal the text takes.
std::size_t width_of(std::string_view text);

}  // namespace gilbert::cli
