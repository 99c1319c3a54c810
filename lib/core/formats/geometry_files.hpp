// The files that a tessellation can be written as.
#pragma once

#include <type_traits>

#include "formats/text_writer.hpp"
#include "gilbert/geometry_file.hpp"

namespace gilbert::formats {

// A tessellation, with what its file is to say about it.
struct GeometryFile {
  Tessellation& tessellation;
  const GeometryFileParams& extras;
  TextWriter& out;

  const TessellationParams& params() const { return tessellation.params(); }
  bool has_cells() const { return params().cells && !extras.without_cells; }
  bool has_labels() const { return !extras.labels.empty(); }
  const char* label(std::uint64_t line) const {
    return extras.labels[static_cast<std::size_t>(line)];
  }

  // Calls write(name, values) for the births and the speeds, if they were given.
  template <class Write>
  void for_each_timing(Write write) const {
    if (!params().births.empty()) write("birth", params().births);
    if (!params().speeds.empty()) write("speed", params().speeds);
  }

  // One pass over the lines, cells, nodes or edges, which ends early if the output fails.
  template <class Item, class Function>
  Status write_each(Function function) const {
    struct Context {
      Function& function;
      TextWriter& out;
    } context{function, out};
    const auto call = [](void* opaque, const Item* item) {
      const Context& known = *static_cast<Context*>(opaque);
      known.function(*item);
      return known.out.status().code();
    };
    if constexpr (std::is_same_v<Item, Line>) {
      return tessellation.visit({&context, call, nullptr});
    } else if constexpr (std::is_same_v<Item, Cell>) {
      return has_cells() ? tessellation.visit({&context, nullptr, call}) : Status();
    } else if constexpr (std::is_same_v<Item, NetworkNode>) {
      return tessellation.visit_network({&context, call, nullptr});
    } else {
      return tessellation.visit_network({&context, nullptr, call});
    }
  }
};

Status write_svg(const GeometryFile& file);
Status write_geojson(const GeometryFile& file);
Status write_json(const GeometryFile& file);
Status write_lines_csv(const GeometryFile& file, bool with_stops);
Status write_clipped_lines_csv(const GeometryFile& file);
Status write_cells_csv(const GeometryFile& file);
Status write_nodes_csv(const GeometryFile& file);
Status write_edges_csv(const GeometryFile& file);

const char* name_of(Boundary boundary);
const char* name_of_model(Model model);
const char* name_of_stop(const RayEnd& end);

inline bool has_blocker(const RayEnd& end) {
  return end.stop == GILBERT_STOP_LINE || end.stop == GILBERT_STOP_HEAD_ON;
}

}  // namespace gilbert::formats
