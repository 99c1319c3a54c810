// The files that a tessellation can be written as.
#pragma once

#include "formats/text_writer.hpp"
#include "gilbert/tessellation.hpp"

namespace gilbert::formats {

Status write_svg(Tessellation& tessellation, TextWriter& out);
Status write_geojson(Tessellation& tessellation, TextWriter& out);
Status write_json(Tessellation& tessellation, TextWriter& out);
Status write_lines_csv(Tessellation& tessellation, bool with_stops, TextWriter& out);
Status write_cells_csv(Tessellation& tessellation, TextWriter& out);

const char* name_of(Boundary boundary);
const char* name_of_model(Model model);
const char* name_of_stop(const RayEnd& end);

// One pass over the lines or the cells, which ends early if the output fails.
template <class Item, class Function>
Status write_each(Tessellation& tessellation, TextWriter& out, Function function) {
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
  } else {
    return tessellation.params().cells ? tessellation.visit({&context, nullptr, call}) : Status();
  }
}

}  // namespace gilbert::formats
