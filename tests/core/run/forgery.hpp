// Checkpoints put together byte by byte from docs/checkpoints.md, without the library's writer.
#pragma once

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

// Both generations hold `body`.
inline Bytes file_of(const Bytes& body, std::uint32_t block_size = 256) {
  const std::size_t blocks = (36 + body.size()) / block_size + 2;
  Bytes file(2 * blocks * block_size);
  for (std::size_t slot = 0; slot < 2; ++slot) {
    const Bytes record = sealed(body, block_size, slot + 1);
    for (std::size_t i = 0; i < record.size(); ++i) {
      file[(i / block_size * 2 + slot) * block_size + i % block_size] = record[i];
    }
  }
  return file;
}

// `numbers` are the varints: counts, and a 0 before each number of empty bins.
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

}  // namespace gilbert::test
