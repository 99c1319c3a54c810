// The seeds of a file, with all that the file says of each.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "cli/patterns/geojson.hpp"
#include "gilbert/seed_file.hpp"
#include "gilbert/tessellation.hpp"

namespace gilbert::cli {

struct SeedList {
  // These are as long as `seeds`, but for those that were not asked for, which are empty.
  std::vector<Seed> seeds;
  std::vector<std::size_t> places;  // lines of a table, or numbers of GeoJSON features
  std::vector<double> births, speeds;
  std::vector<std::string> labels;

  const char* place_name = "line";
  bool has_directions = false;
  std::string crs;
  std::string remarks;  // what was left out or assumed

  // "line 7"
  std::string place_of(std::size_t index) const;
  void remove(const std::vector<SeedFault>& duplicates);
};

// From a table or from GeoJSON.
Complaint read_seed_list(std::string_view bytes, const SeedFileParams& params, SeedList& list);

// Each seed that repeats the position of an earlier one, with the first of those, in the order of
// the list. On a torus, given by its window, opposite edges are the same.
std::vector<SeedFault> find_duplicates(Span<const Seed> seeds, const Window* torus);

}  // namespace gilbert::cli
