// The loops that would be slow in Python: the C ABI applied to whole arrays, and a tessellation's
// visitors. gilbert/_abi.py declares the same functions and structs.
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <limits>

#include "gilbert/gilbert.h"

// What a long call shares with the Python thread that waits for it.
struct gilbert_python_job {
  std::atomic<std::int32_t> cancelled;  // set by that thread, on Ctrl-C
  std::int32_t error_number;            // the errno of a failed write
  std::size_t index;                    // of the element that failed
};

// An array that grows. Whoever takes it frees `data` with gilbert_python_free.
struct gilbert_python_buffer {
  void* data;
  std::size_t size, capacity;  // in bytes
};

// The records of a tessellation, laid out as the NumPy types in gilbert/_records.py.
struct gilbert_python_geometry {
  gilbert_python_buffer lines, cells, corners, neighbours, nodes, edges;
};

namespace gilbert::python {
namespace {

using Job = gilbert_python_job;
using Buffer = gilbert_python_buffer;
using Geometry = gilbert_python_geometry;

struct alignas(8) LineRecord {
  std::uint64_t id;
  gilbert_seed seed;
  gilbert_point ends[2];
  double lengths[2];
  std::uint64_t blockers[2];
  std::int8_t stops[2];
  bool inside;
};

struct alignas(8) CellRecord {
  std::uint64_t id;
  double area, perimeter;
  std::uint64_t corners[2], neighbours[2];  // where its own begin and end
  std::uint32_t sides;
  bool inside;
};

struct alignas(8) NodeRecord {
  std::uint64_t id;
  double x, y;
  std::uint32_t degree;
  bool on_wall, inside;
};

struct alignas(8) EdgeRecord {
  std::uint64_t nodes[2];
  gilbert_point ends[2];
  double length;
  std::uint64_t line, cells[2];
  bool inside;
};

template <class Call>
gilbert_status for_each(std::size_t count, Job* job, const Call& call) {
  for (std::size_t i = 0; i < count; ++i) {
    const gilbert_status status = job->cancelled != 0 ? GILBERT_CANCELLED : call(i);
    if (status == GILBERT_OK) continue;
    job->index = i;
    return status;
  }
  return GILBERT_OK;
}

template <class Record>
gilbert_status append(Buffer& buffer, const Record* records, std::size_t count = 1) {
  const std::size_t bytes = count * sizeof(Record);
  if (bytes == 0) return GILBERT_OK;
  if (bytes > buffer.capacity - buffer.size) {
    if (buffer.size > std::numeric_limits<std::size_t>::max() / 4) return GILBERT_NO_MEMORY;
    const std::size_t capacity = 2 * buffer.size + bytes;
    void* data = std::realloc(buffer.data, capacity);
    if (data == nullptr) return GILBERT_NO_MEMORY;
    buffer = {data, buffer.size, capacity};
  }
  std::memcpy(static_cast<char*>(buffer.data) + buffer.size, records, bytes);
  buffer.size += bytes;
  return GILBERT_OK;
}

LineRecord record_of(const gilbert_line& line) {
  LineRecord record{line.id, line.seed, {}, {}, {}, {}, line.inside != 0};
  for (int side = 0; side < 2; ++side) {
    const gilbert_ray_end& end = line.ends[side];
    const bool blocked = end.stop == GILBERT_STOP_LINE || end.stop == GILBERT_STOP_HEAD_ON;
    record.ends[side] = {end.x, end.y};
    record.lengths[side] = end.length;
    record.blockers[side] = blocked ? end.blocker : GILBERT_NO_ID;
    record.stops[side] = static_cast<std::int8_t>(end.stop);
  }
  return record;
}

gilbert_status take_line(void* context, const gilbert_line* line) {
  const LineRecord record = record_of(*line);
  return append(static_cast<Geometry*>(context)->lines, &record);
}

gilbert_status take_cell(void* context, const gilbert_cell* cell) {
  Geometry& geometry = *static_cast<Geometry*>(context);
  const std::uint64_t corners = geometry.corners.size / sizeof *cell->corners;
  const std::uint64_t neighbours = geometry.neighbours.size / sizeof *cell->neighbours;
  const CellRecord record{cell->id,
                          cell->area,
                          cell->perimeter,
                          {corners, corners + cell->corner_count},
                          {neighbours, neighbours + cell->neighbour_count},
                          cell->sides,
                          cell->inside != 0};
  const gilbert_status status = append(geometry.cells, &record);
  return std::max({status, append(geometry.corners, cell->corners, cell->corner_count),
                   append(geometry.neighbours, cell->neighbours, cell->neighbour_count)});
}

gilbert_status take_node(void* context, const gilbert_node* node) {
  const NodeRecord record{node->id,           node->x,          node->y, node->degree,
                          node->on_wall != 0, node->inside != 0};
  return append(static_cast<Geometry*>(context)->nodes, &record);
}

gilbert_status take_edge(void* context, const gilbert_edge* edge) {
  const EdgeRecord record{{edge->nodes[0], edge->nodes[1]},
                          {edge->ends[0], edge->ends[1]},
                          edge->length,
                          edge->line,
                          {edge->cells[0], edge->cells[1]},
                          edge->inside != 0};
  return append(static_cast<Geometry*>(context)->edges, &record);
}

struct Output {
  int descriptor;
  Job* job;
};

gilbert_status write_all(void* context, const void* data, std::size_t size) {
  const Output& output = *static_cast<Output*>(context);
  for (const char* next = static_cast<const char*>(data); size > 0;) {
    const ssize_t written = ::write(output.descriptor, next, size);
    if (written < 0 && errno == EINTR) continue;
    if (written < 0) {
      output.job->error_number = errno;
      return GILBERT_IO;
    }
    next += written;
    size -= static_cast<std::size_t>(written);
  }
  return GILBERT_OK;
}

}  // namespace

// ---- Arrays ----

GILBERT_API void gilbert_python_map(double (*function)(double), const double* x, double* values,
                                    std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) values[i] = function(x[i]);
}

GILBERT_API gilbert_status gilbert_python_kummer(decltype(gilbert_kummer_m)* function,
                                                 const double* a, const double* b, const double* x,
                                                 std::int32_t strict, gilbert_estimate* values,
                                                 std::size_t count, Job* job) {
  return for_each(count, job, [=](std::size_t i) {
    const gilbert_status status = function(a[i], b[i], x[i], values + i);
    return strict != 0 ? status : GILBERT_OK;
  });
}

GILBERT_API gilbert_status gilbert_python_half_table(gilbert_half_table* table, double* h,
                                                     std::size_t count, Job* job) {
  return for_each(count, job, [=](std::size_t i) { return gilbert_half_table_next(table, h + i); });
}

GILBERT_API gilbert_status gilbert_python_law_at(const gilbert_distribution* law,
                                                 const double* lengths,
                                                 gilbert_distribution_point* points,
                                                 std::size_t count, Job* job) {
  return for_each(count, job, [=](std::size_t i) {
    return gilbert_distribution_at(law, lengths[i], points + i);
  });
}

GILBERT_API gilbert_status gilbert_python_law_quantile(const gilbert_distribution* law,
                                                       const double* levels, double* lengths,
                                                       std::size_t count, Job* job) {
  return for_each(count, job, [=](std::size_t i) {
    return gilbert_distribution_quantile(law, levels[i], lengths + i);
  });
}

GILBERT_API gilbert_status gilbert_python_simulated_at(
    const gilbert_simulation* simulation, std::int32_t of, void* arena, std::size_t arena_bytes,
    const double* lengths, gilbert_simulated_point* points, std::size_t count, Job* job) {
  return for_each(count, job, [=](std::size_t i) {
    return gilbert_simulated_at(simulation, of, lengths[i], arena, arena_bytes, points + i);
  });
}

GILBERT_API gilbert_status gilbert_python_simulated_quantile(
    const gilbert_simulation* simulation, std::int32_t of, void* arena, std::size_t arena_bytes,
    const double* levels, gilbert_estimate* lengths, std::size_t count, Job* job) {
  return for_each(count, job, [=](std::size_t i) {
    return gilbert_simulated_quantile(simulation, of, levels[i], arena, arena_bytes, lengths + i);
  });
}

// ---- Tessellations ----

// Lets `job` cancel the tessellation's work. It must last until the next job is set.
GILBERT_API gilbert_status gilbert_python_watch(gilbert_tessellation* tessellation, Job* job) {
  const gilbert_watcher watcher{job, [](void* context, double) -> gilbert_status {
                                  const bool cancelled = static_cast<Job*>(context)->cancelled != 0;
                                  return cancelled ? GILBERT_CANCELLED : GILBERT_OK;
                                }};
  return gilbert_tessellation_watch(tessellation, &watcher);
}

// One pass, for the lines and the cells.
GILBERT_API gilbert_status gilbert_python_collect(gilbert_tessellation* tessellation,
                                                  Geometry* geometry) {
  const gilbert_visitor visitor{geometry, take_line, take_cell};
  gilbert_status status = GILBERT_OK;
  for (std::int32_t done = 0; done == 0 && status == GILBERT_OK;) {
    status = gilbert_tessellation_step(tessellation, &visitor, &done);
  }
  return status;
}

// One pass, for the nodes and the edges.
GILBERT_API gilbert_status gilbert_python_collect_network(gilbert_tessellation* tessellation,
                                                          Geometry* geometry) {
  const gilbert_network_visitor visitor{geometry, take_node, take_edge};
  gilbert_status status = GILBERT_OK;
  for (std::int32_t done = 0; done == 0 && status == GILBERT_OK;) {
    status = gilbert_tessellation_step_network(tessellation, &visitor, &done);
  }
  return status;
}

GILBERT_API void gilbert_python_free(void* data) { std::free(data); }

GILBERT_API gilbert_status gilbert_python_write(gilbert_tessellation* tessellation,
                                                std::int32_t format,
                                                const gilbert_geometry_file_params* params,
                                                int descriptor, Job* job) {
  Output output{descriptor, job};
  const gilbert_sink sink{&output, write_all};
  return gilbert_geometry_file_write(tessellation, format, params, &sink);
}

}  // namespace gilbert::python
