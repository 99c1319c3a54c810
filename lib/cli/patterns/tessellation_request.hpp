// What the flags of `tessellate`, and its seed file, ask for.
#pragma once

#include <string>
#include <vector>

#include "cli/frame/arguments.hpp"
#include "gilbert/tessellation.hpp"

namespace gilbert::cli {

class TessellationRequest {
 public:
  // Ends the program if the flags are wrong or do not go together.
  explicit TessellationRequest(const Arguments& arguments);

  // Reads the seed file, if there is one, and says what had to be assumed.
  void read_seeds();

  TessellationParams& params() { return params_; }
  // Ends the program, naming the line of the seed file if the failure is a seed's.
  [[noreturn]] void explain(Status failure, SeedFault fault) const;

 private:
  void choose_source();
  void check_combinations() const;
  void choose_directions(bool file_has_them);

  const Arguments& arguments_;
  TessellationParams params_;
  std::string file_name_;
  std::vector<Seed> seeds_;
  std::vector<std::size_t> lines_;
};

// As --window takes it.
std::string window_text(const Window& window);

}  // namespace gilbert::cli
