#include "gilbert/seed_file.hpp"

#include "capi/arguments.hpp"

gilbert_status gilbert_seed_file_capacity(const void* data, size_t size, size_t* capacity) {
  if (data == nullptr || capacity == nullptr) return GILBERT_NULL_POINTER;
  *capacity = gilbert::seed_file_capacity({static_cast<const char*>(data), size});
  return GILBERT_OK;
}

gilbert_status gilbert_seed_file_read(const void* data, size_t size, gilbert_seed* seeds,
                                      size_t* lines, size_t capacity, gilbert_seed_file* file) {
  if (data == nullptr || seeds == nullptr || lines == nullptr || file == nullptr) {
    return GILBERT_NULL_POINTER;
  }
  const std::string_view bytes(static_cast<const char*>(data), size);
  return gilbert::read_seed_file(bytes, {seeds, capacity}, {lines, capacity}, *file).code();
}

gilbert_status gilbert_seed_file_defaults(gilbert_seed_file_params* params, size_t size) {
  return gilbert::capi::write_defaults(gilbert_seed_file_params{}, params, size);
}

gilbert_status gilbert_seed_file_read_table(const void* data, size_t size,
                                            const gilbert_seed_file_params* params,
                                            gilbert_seed_table* table, gilbert_seed_file* file) {
  if (data == nullptr || table == nullptr || file == nullptr) return GILBERT_NULL_POINTER;
  const auto read = gilbert::capi::read_params(gilbert_seed_file_params{}, params);
  if (!read.ok()) return read.status().code();
  const gilbert::SeedFileParams known{static_cast<gilbert::Angles>(read->angles),
                                      read->x,
                                      read->y,
                                      read->direction,
                                      read->birth,
                                      read->speed,
                                      read->label,
                                      read->wkt};
  return gilbert::read_seed_table({static_cast<const char*>(data), size}, known, *table, *file)
      .code();
}

gilbert_status gilbert_seeds_window(const gilbert_seed* seeds, size_t count,
                                    gilbert_window* window) {
  if ((seeds == nullptr && count > 0) || window == nullptr) return GILBERT_NULL_POINTER;
  if (count > 0) *window = gilbert::window_round({seeds, count});
  return GILBERT_OK;
}

gilbert_status gilbert_seeds_convert_angles(gilbert_seed* seeds, size_t count, int32_t angles) {
  if (seeds == nullptr && count > 0) return GILBERT_NULL_POINTER;
  return gilbert::convert_angles({seeds, count}, static_cast<gilbert::Angles>(angles)).code();
}
