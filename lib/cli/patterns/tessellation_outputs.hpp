// The files of geometry that a call of `tessellate` asks for.
#pragma once

#include <list>
#include <optional>

#include "cli/frame/files.hpp"
#include "cli/patterns/pass_progress.hpp"
#include "gilbert/geometry_file.hpp"

namespace gilbert::cli {

class TessellationOutputs {
 public:
  // Ends the program if a name has the wrong ending, or cannot be written.
  explicit TessellationOutputs(const Arguments& arguments);

  bool has(GeometryFormat format) const;

  // These two end the program if a disk cannot hold its files. The first judges from a small
  // sample, before any work. The second counts the bytes, if there is doubt and that is cheap.
  void check_room_for_random_seeds(const TessellationParams& params, double expected_seeds,
                                   const GeometryFileParams& extras) const;
  void check_room(Tessellation& tessellation, double expected_seeds,
                  const GeometryFileParams& extras, PassProgress& progress) const;

  void write(Tessellation& tessellation, const GeometryFileParams& extras, PassProgress& progress);

 private:
  struct Output {
    std::string name;  // for messages
    GeometryFormat format{};
    std::optional<OutputFile> file;  // or else standard output
    std::optional<Disk> disk;
  };

  void add_file(const char* path, GeometryFormat format);
  // Asks for the size of each file on a disk with less than `ample` bytes free.
  template <class Size>
  void refuse_unless_all_fit(double ample, Size size_of) const;

  std::list<Output> outputs_;
};

}  // namespace gilbert::cli
