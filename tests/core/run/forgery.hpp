// Checkpoints put together byte by byte from docs/checkpoints.md, without the library's writer.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <utility>
#include <vector>

#include "gilbert/simulation.hpp"

namespace gilbert::test {

using Bytes = std::vector<std::uint8_t>;

inline std::uint32_t crc32(const Bytes& bytes) {
  std::uint32_t crc = UINT32_MAX;
  for (const std::uint8_t byte : bytes) {
    for (unsigned bit = 0; bit < 8; ++bit) {
      crc = ((crc ^ (byte >> bit)) & 1U) != 0 ? (crc >> 1U) ^ 0xedb88320U : crc >> 1U;
    }
  }
  return ~crc;
}

inline void append(Bytes& bytes, std::uint64_t value, unsigned size) {
  for (unsigned i = 0; i < size; ++i) bytes.push_back(static_cast<std::uint8_t>(value >> (8 * i)));
}

inline Bytes sealed(const Bytes& body, std::uint32_t block_size, std::uint64_t sequence,
                    std::uint32_t version = 1) {
  Bytes record = {0x89, 'G', 'I', 'L', 'B', 'E', 'R', 'T'};
  append(record, version, 4);
  append(record, block_size, 4);
  append(record, sequence, 8);
  append(record, body.size(), 4);
  append(record, crc32(body), 4);
  append(record, crc32(record), 4);
  record.insert(record.end(), body.begin(), body.end());
  return record;
}

// Both generations hold `body`. That in slot `newer` has the higher number.
inline Bytes file_of(const Bytes& body, std::uint32_t version = 1, std::uint32_t block_size = 256,
                     std::size_t newer = 1) {
  const std::size_t blocks = (36 + body.size()) / block_size + 2;
  Bytes file(2 * blocks * block_size);
  for (std::size_t slot = 0; slot < 2; ++slot) {
    const Bytes record = sealed(body, block_size, slot == 1 ? 2 : 3 - 2 * newer, version);
    for (std::size_t i = 0; i < record.size(); ++i) {
      file[(i / block_size * 2 + slot) * block_size + i % block_size] = record[i];
    }
  }
  return file;
}

// Format 1. `numbers` are the varints: counts, and a 0 before each number of empty bins.
inline Bytes body_of(const SimulationParams& params, const std::vector<Part>& parts,
                     const std::vector<std::uint64_t>& numbers) {
  Bytes body;
  append(body, static_cast<std::uint32_t>(params.model), 4);
  append(body, static_cast<std::uint32_t>(params.process.ray), 4);
  for (const double real : {params.process.q, params.process.intensity}) {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &real, sizeof bits);
    append(body, bits, 8);
  }
  append(body, params.max_seeds, 4);
  append(body, parts.size(), 4);
  for (const Part& part : parts) {
    for (const std::uint64_t wide : {part.seed, part.samples}) append(body, wide, 8);
    for (const std::uint32_t narrow : {part.shard, part.shards, part.stream, part.block_size}) {
      append(body, narrow, 4);
    }
  }
  for (std::uint64_t number : numbers) {
    for (; number > 127; number /= 128) append(body, 128 + number % 128, 1);
    append(body, number, 1);
  }
  return body;
}

using Counts = std::vector<std::uint64_t>;

inline Bytes format_1_body(const SimulationParams& params, const std::vector<Part>& parts,
                           const Counts& bins) {
  Counts numbers;
  std::uint64_t empty = 0;
  for (const std::uint64_t count : bins) {
    if (count != 0 && empty != 0) numbers.insert(numbers.end(), {0, empty});
    if (count != 0) numbers.push_back(count);
    empty = count == 0 ? empty + 1 : 0;
  }
  return body_of(params, parts, numbers);
}

inline std::size_t width_of(std::uint64_t value) {
  return value == 0 ? 0 : 1 + width_of(value / 2);
}

inline std::uint64_t folded(std::uint64_t miss) {
  return miss >> 63U == 0 ? 2 * miss : 2 * ~miss + 1;
}

inline void append_number(std::vector<bool>& bits, std::uint64_t value, std::size_t expected) {
  const std::size_t width = width_of(value);
  if (width > expected) bits.insert(bits.end(), width - expected, true);
  bits.push_back(false);
  for (std::size_t i = 0; i < (width > expected ? width - 1 : expected); ++i) {
    bits.push_back((value >> i) % 2 == 1);
  }
}

inline void append_list(std::vector<bool>& bits, const Counts& list) {
  append_number(bits, list.size(), 8);
  std::uint64_t a = 0, b = 0, c = 0, d = 0;  // the last four that were coded, the latest first
  std::size_t scores[4] = {};
  for (std::size_t i = 0; i < list.size(); ++i) {
    const std::uint64_t count = list[i];
    const std::uint64_t guesses[] = {a, 2 * a - b, 3 * a - 3 * b + c, 4 * a - 6 * b + 4 * c - d};
    const auto best = std::min_element(scores, scores + 4) - scores;
    append_number(bits, folded(count - guesses[best]), scores[best] / 16);
    if (count == a) {
      const std::size_t first = i;
      while (i + 1 < list.size() && list[i + 1] == count) ++i;
      append_number(bits, i - first, 0);
    }
    for (std::size_t k = 0; k < 4; ++k) {
      scores[k] = 3 * scores[k] / 4 + 4 * width_of(folded(count - guesses[k]));
    }
    d = std::exchange(c, std::exchange(b, std::exchange(a, count)));
  }
}

inline Bytes format_2_body(const SimulationParams& params, const std::vector<Part>& parts,
                           const Counts& bins, const Counts& control) {
  std::vector<bool> bits;
  append_list(bits, bins);
  append_list(bits, control);
  Bytes body = body_of(params, parts, {});
  for (std::size_t i = 0; i < bits.size(); ++i) {
    if (i % 8 == 0) body.push_back(0);
    if (bits[i]) body.back() |= static_cast<std::uint8_t>(1U << (i % 8));
  }
  return body;
}

}  // namespace gilbert::test
