// What the flags of `tessellate`, and the files that they name, ask for.
#pragma once

#include <string>
#include <vector>

#include "cli/patterns/polygon_file.hpp"
#include "cli/patterns/seed_flags.hpp"
#include "cli/patterns/seed_list.hpp"
#include "gilbert/geometry_file.hpp"

namespace gilbert::cli {

class TessellationRequest {
 public:
  // Ends the program if the flags are wrong or do not go together.
  explicit TessellationRequest(const Arguments& arguments);

  // Reads the seeds and the polygon, if there are any, and says what had to be assumed.
  void read_files();

  TessellationParams& params() { return params_; }
  GeometryFileParams file_params() const;

  // These end the program: for parameters that the library refuses, and for a failure in growing,
  // which names the place in the file if it is a seed's or the polygon's.
  [[noreturn]] void refuse_params(Status failure) const;
  [[noreturn]] void explain(Status failure, SeedFault fault) const;

 private:
  void choose_source();
  void check_combinations() const;
  void read_polygon();
  void read_seeds();
  void choose_directions();
  void choose_crs();
  std::vector<SeedFault> duplicates() const;
  void drop_duplicates();
  [[noreturn]] void explain_duplicates(SeedFault found) const;

  const Arguments& arguments_;
  SeedFlags seed_flags_;
  TessellationParams params_;
  std::string seeds_name_, polygon_name_;  // of the files, for messages
  SeedList list_;
  PolygonFile polygon_;
  std::vector<const char*> labels_;
  std::string crs_;
};

// As --window takes it.
std::string window_text(const Window& window);

}  // namespace gilbert::cli
