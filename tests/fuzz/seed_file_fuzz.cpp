// Any bytes give finite seeds on rising lines, or a refusal that names a line. Neither the line
// ends nor the encoding change the outcome, whichever columns and angles are asked for.
#include "gilbert/seed_file.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <string>
#include <vector>

#include "formats/utf8.hpp"

namespace {

void require(bool truth) {
  if (!truth) std::abort();
}

bool is_utf8(std::string_view text) {
  while (!text.empty()) {
    const std::size_t before = text.size();
    const gilbert::formats::Character c = gilbert::formats::take_character(text);
    if (c.text.size() != before - text.size()) return false;
  }
  return true;
}

bool is_printable(std::string_view text) {
  while (!text.empty()) {
    const char32_t code = gilbert::formats::take_character(text).code;
    if (code < ' ' || code == gilbert::formats::kReplacementCharacter) return false;
  }
  return true;
}

// Everything that the reader gave, as text and raw bytes.
std::string checked_outcome(std::string_view bytes, const gilbert::SeedFileParams& params) {
  std::vector<gilbert_seed> seeds(gilbert::seed_file_capacity(bytes));
  std::vector<std::size_t> lines(seeds.size());
  gilbert::SeedFile file;
  std::vector<double> births(seeds.size()), speeds(seeds.size());
  std::vector<const char*> labels(seeds.size());
  std::vector<char> text(3 * bytes.size() + 1);
  gilbert::SeedTable table{seeds.size(),  seeds.data(),  lines.data(),
                           births.data(), speeds.data(), labels.data(),
                           text.data(),   text.size(),   0};
  const gilbert::Status status = gilbert::read_seed_table(bytes, params, table, file);
  require(status.ok() || status == GILBERT_BAD_SEED_FILE);
  require(status.ok() == (file.faulty_line == 0));
  require(status.ok() || (file.seeds == 0 && std::strncmp(file.message, "line ", 5) == 0));
  require(is_printable(file.message));

  std::string outcome = file.message;
  for (std::size_t i = 0; i < file.seeds; ++i) {
    const auto& [x, y, angle] = seeds[i];
    require(std::isfinite(x) && std::isfinite(y) && std::isfinite(angle));
    require(file.has_directions != 0 || angle == 0);
    require(lines[i] > (i > 0 ? lines[i - 1] : 0));
    outcome.append(reinterpret_cast<const char*>(&seeds[i]), sizeof seeds[i]);
    require(std::isfinite(births[i]) && speeds[i] > 0 && is_utf8(labels[i]));
    outcome += std::to_string(lines[i]) + labels[i];
  }
  return outcome;
}

std::string as_windows_unicode(std::string_view text) {
  std::string bytes = "\xff\xfe";
  for (const char c : text) {
    if (c == '\n') bytes += {'\r', '\0'};
    bytes += {c, '\0'};
  }
  return bytes;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  using gilbert::Angles;
  static const gilbert::SeedFileParams kChoices[] = {
      {},
      {Angles::radians, "2", "1", nullptr, nullptr, nullptr, "3"},
      {Angles::azimuth, nullptr, nullptr, nullptr, "birth", "speed", "name"},
      {Angles::clockwise, "a", nullptr, "none", "1"},
      {Angles::unstated, nullptr, nullptr, "2", nullptr, nullptr, "1", "1"},
  };
  const auto is_plain = [](std::uint8_t c) { return c != 0 && c != '\r' && c < 0x80; };
  const bool can_widen = std::all_of(data, data + size, is_plain);
  for (const gilbert::SeedFileParams& params : kChoices) {
    const std::string outcome = checked_outcome(bytes, params);
    if (can_widen) require(checked_outcome(as_windows_unicode(bytes), params) == outcome);
  }
  return 0;
}
