// The flags that say how to read a seed file.
#pragma once

#include <string>

#include "cli/frame/arguments.hpp"
#include "formats/seeds/column_choice.hpp"

namespace gilbert::cli {

inline constexpr Flag kColumnsFlag{
    "columns", "KEY=NAME,...",
    "which columns are x, y, direction, birth, speed, label or wkt, by heading or number"};
inline constexpr Flag kAnglesFlag{"angles", "degrees|radians|azimuth|clockwise|gradians",
                                  "how the file gives directions; output is in degrees from x"};
inline constexpr Flag kDuplicatesFlag{"duplicates", "refuse|drop",
                                      "what to do with a repeated position; drop keeps the first",
                                      "refuse"};

class SeedFlags {
 public:
  // Ends the program if the flags are wrong, or there is no file for them.
  explicit SeedFlags(const Arguments& arguments);

  // Its headings last as long as this object.
  SeedFileParams params() const;
  bool drops_duplicates() const { return drops_duplicates_; }

 private:
  void read_columns(const Arguments& arguments);

  std::string selectors_[formats::kSeedColumns];
  Angles angles_ = Angles::unstated;
  bool drops_duplicates_;
};

}  // namespace gilbert::cli
