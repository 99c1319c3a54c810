#include "cli/patterns/seed_list.hpp"

#include <algorithm>
#include <memory>
#include <numeric>
#include <utility>

#include "cli/frame/messages.hpp"
#include "cli/patterns/coordinate_system.hpp"
#include "cli/patterns/geojson_seeds.hpp"
#include "formats/seeds/column_choice.hpp"

namespace gilbert::cli {
namespace {

// `removed` is in rising order.
template <class Value>
void remove_values(std::vector<Value>& values, const std::vector<SeedFault>& removed) {
  auto next = removed.begin();
  std::size_t kept = 0;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (next != removed.end() && next->index == i) {
      ++next;
    } else {
      std::swap(values[kept++], values[i]);
    }
  }
  values.resize(kept);
}

Complaint read_table(std::string_view bytes, const SeedFileParams& params, SeedList& list) {
  const std::size_t capacity = seed_file_capacity(bytes);
  const auto sized = [&](auto& values, bool wanted) {
    values.resize(wanted ? capacity : 0);
    return wanted ? values.data() : nullptr;
  };
  const bool labelled = formats::selects_a_column(params.label);
  std::vector<const char*> labels;
  const std::size_t text_bytes = labelled ? 3 * bytes.size() + 1 : 0;
  const std::unique_ptr<char[]> text(new char[text_bytes]);  // most of it is never touched
  SeedTable table{capacity,
                  sized(list.seeds, true),
                  sized(list.places, true),
                  sized(list.births, formats::selects_a_column(params.birth)),
                  sized(list.speeds, formats::selects_a_column(params.speed)),
                  sized(labels, labelled),
                  text.get(),
                  text_bytes,
                  0};
  SeedFile file{};
  const Status status = read_seed_table(bytes, params, table, file);
  if (!status.ok()) return file.message[0] != '\0' ? file.message : status.message();

  const auto trim = [&](auto& values) { values.resize(std::min(values.size(), file.seeds)); };
  trim(list.seeds);
  trim(list.places);
  trim(list.births);
  trim(list.speeds);
  trim(labels);
  list.labels.assign(labels.begin(), labels.end());
  list.has_directions = file.has_directions != 0;
  list.crs = crs_of_epsg_code(table.srid);
  list.remarks = file.message;
  return {};
}

}  // namespace

std::string SeedList::place_of(std::size_t index) const {
  return concat(place_name, " ", places[index]);
}

void SeedList::remove(const std::vector<SeedFault>& duplicates) {
  remove_values(seeds, duplicates);
  remove_values(places, duplicates);
  remove_values(births, duplicates);
  remove_values(speeds, duplicates);
  remove_values(labels, duplicates);
}

Complaint read_seed_list(std::string_view bytes, const SeedFileParams& params, SeedList& list) {
  return looks_like_json(bytes) ? read_geojson_seeds(as_utf8(bytes), params, list)
                                : read_table(bytes, params, list);
}

std::vector<SeedFault> find_duplicates(Span<const Seed> seeds, const Window* torus) {
  const auto position = [&](std::size_t i) {
    const Seed& seed = seeds[i];
    return std::pair(torus != nullptr && seed.x == torus->x1 ? torus->x0 : seed.x,
                     torus != nullptr && seed.y == torus->y1 ? torus->y0 : seed.y);
  };
  std::vector<std::size_t> order(seeds.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](std::size_t a, std::size_t b) { return position(a) < position(b); });

  std::vector<SeedFault> duplicates;
  for (std::size_t first = 0, i = 1; i < order.size(); ++i) {
    if (position(order[i]) == position(order[first])) {
      duplicates.push_back({order[i], order[first]});
    } else {
      first = i;
    }
  }
  std::sort(duplicates.begin(), duplicates.end(),
            [](const SeedFault& a, const SeedFault& b) { return a.index < b.index; });
  return duplicates;
}

}  // namespace gilbert::cli
