// What the reader of seed files makes of some bytes.
#pragma once

#include <doctest/doctest.h>

#include <cstdio>
#include <string>
#include <vector>

#include "gilbert/seed_file.hpp"

struct Reading {
  explicit Reading(const std::string& bytes, const gilbert::SeedFileParams& params = {})
      : seeds(gilbert::seed_file_capacity(bytes)),
        lines(seeds.size()),
        births(seeds.size()),
        speeds(seeds.size()) {
    std::vector<const char*> pointers(seeds.size());
    std::vector<char> text(3 * bytes.size() + 1);
    gilbert::SeedTable table{seeds.size(),  seeds.data(),  lines.data(),
                             births.data(), speeds.data(), pointers.data(),
                             text.data(),   text.size(),   0};
    status = gilbert::read_seed_table(bytes, params, table, file);
    seeds.resize(file.seeds);
    lines.resize(file.seeds);
    births.resize(file.seeds);
    speeds.resize(file.seeds);
    pointers.resize(file.seeds);
    labels.assign(pointers.begin(), pointers.end());
    srid = table.srid;
  }

  // "x y angle;" for each seed, or the reason for refusing them.
  std::string text() const {
    if (!status.ok()) return file.message;
    std::string all;
    for (const gilbert_seed& seed : seeds) {
      char line[100];
      std::snprintf(line, sizeof line,
                    file.has_directions != 0 ? "%.15g %.15g %.15g;" : "%.15g %.15g;", seed.x,
                    seed.y, seed.angle);
      all += line;
    }
    return all;
  }

  std::vector<gilbert_seed> seeds;
  std::vector<std::size_t> lines;
  std::vector<double> births, speeds;
  std::vector<std::string> labels;
  std::uint32_t srid = 0;
  gilbert::SeedFile file{};
  gilbert::Status status;
};

inline std::string seeds_in(const std::string& bytes, const gilbert::SeedFileParams& params = {}) {
  return Reading(bytes, params).text();
}
inline std::string remarks_on(const std::string& bytes,
                              const gilbert::SeedFileParams& params = {}) {
  return Reading(bytes, params).file.message;
}

inline void check_refused(const std::string& bytes, std::size_t line, const char* cause,
                          const gilbert::SeedFileParams& params = {}) {
  const Reading reading(bytes, params);
  const std::string message = reading.file.message;
  INFO(bytes, " gave ", reading.text());
  CHECK(reading.status == GILBERT_BAD_SEED_FILE);
  CHECK(reading.file.seeds == 0);
  CHECK(reading.file.faulty_line == line);
  CHECK(message.find("line " + std::to_string(line) + ": ") == 0);
  CHECK(message.find(cause) != std::string::npos);
}

inline constexpr const char* kTwoSeeds = "1.5 -2 0;3 4.25 90;";
