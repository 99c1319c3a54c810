#include "cli/frame/messages.hpp"

#include <algorithm>
#include <cctype>
#include <cstdlib>
#include <vector>

#include "cli/frame/files.hpp"
#include "formats/utf8.hpp"
#include "posix/service_manager.hpp"

namespace gilbert::cli {
namespace {

const char* speaker = nullptr;

// Insertions, deletions, changes and swaps of neighbours count one each. Case does not count.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  const auto same = [&](std::size_t i, std::size_t j) {
    return std::tolower(static_cast<unsigned char>(a[i])) ==
           std::tolower(static_cast<unsigned char>(b[j]));
  };
  std::vector<std::size_t> table((a.size() + 1) * (b.size() + 1));
  const auto at = [&](std::size_t i, std::size_t j) -> std::size_t& {
    return table[i * (b.size() + 1) + j];
  };
  for (std::size_t i = 0; i <= a.size(); ++i) at(i, 0) = i;
  for (std::size_t j = 0; j <= b.size(); ++j) at(0, j) = j;
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t j = 0; j < b.size(); ++j) {
      std::size_t best = std::min(at(i, j + 1), at(i + 1, j)) + 1;
      best = std::min(best, at(i, j) + (same(i, j) ? 0 : 1));
      const bool swapped = i > 0 && j > 0 && same(i, j - 1) && same(i - 1, j);
      at(i + 1, j + 1) = swapped ? std::min(best, at(i - 1, j - 1) + 1) : best;
    }
  }
  return at(a.size(), b.size());
}

std::string_view without_dashes(std::string_view word) {
  return word.substr(std::min(word.find_first_not_of('-'), word.size()));
}

}  // namespace

std::string joined(std::initializer_list<std::string_view> parts) {
  std::string text;
  for (const std::string_view part : parts) text += part;
  return text;
}

std::string quoted(std::string_view text) {
  constexpr std::size_t kLongest = 200;
  std::string shown = "'";
  while (!text.empty() && shown.size() < kLongest) {
    const formats::Character c = formats::take_character(text);
    const bool control = c.code < ' ' || (c.code >= 0x7f && c.code < 0xa0);
    shown += c.code == '\t' ? " " : control ? formats::kReplacementText : c.text;
  }
  return shown + (text.empty() ? "'" : "...'");
}

std::string listed(Span<const std::string_view> words) {
  std::string text;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (i > 0) text += i + 1 < words.size() ? ", " : " or ";
    text += words[i];
  }
  return text;
}

std::string suggestion(std::string_view word, Span<const std::string_view> known) {
  const std::string_view typed = without_dashes(word).substr(0, 40);
  std::size_t least = (typed.size() + 1) / 3 + 1;
  std::string_view nearest;
  for (const std::string_view candidate : known) {
    const std::string_view name = without_dashes(candidate);
    const bool abbreviates = typed.size() >= 3 && name.substr(0, typed.size()) == typed;
    const std::size_t distance = std::min(edit_distance(typed, name), abbreviates ? 1 : least);
    if (distance < least) {
      least = distance;
      nearest = candidate;
    }
  }
  return nearest.empty() ? concat("use ", listed(known)) : concat("did you mean ", nearest, "?");
}

void set_speaker(const char* verb) { speaker = verb; }

void say(std::string_view message) {
  const std::string verb = speaker != nullptr ? concat(" ", speaker) : "";
  write_message(concat("gilbert", verb, ": ", message, "\n"));
}

void quit(Exit exit, std::string_view message) {
  show_service_status(message);
  say(message);
  remove_unfinished_output();
  std::exit(prepare_to_exit(exit));
}

int prepare_to_exit(Exit exit) {
  if (exit == Exit::success) {
    flush_messages();
  } else {
    deliver_messages();  // they hold the cause
  }
  if (exit == Exit::try_again && !posix::has_service_manager()) exit = Exit::failure;
  return static_cast<int>(exit);
}

bool show_service_status(std::string_view text) {
  std::string line = concat("STATUS=", text);
  std::replace(line.begin(), line.end(), '\n', ' ');  // a second line would be another command
  return posix::notify_service_manager(line);
}

}  // namespace gilbert::cli
