#include "cli/frame/verb.hpp"

#include <strings.h>

namespace gilbert::cli {
namespace {

std::vector<const Verb*>& registry() {
  static std::vector<const Verb*> registered;
  return registered;
}

}  // namespace

Registration::Registration(const Verb& verb) : verb_(verb) {
  auto place = registry().begin();
  while (place != registry().end() && std::string_view((*place)->name) < verb.name) ++place;
  registry().insert(place, &verb_);
}

Span<const Verb* const> verbs() { return registry(); }

std::vector<Flag> flags_of(const Verb& verb) {
  std::vector<Flag> flags(verb.flags.begin(), verb.flags.end());
  flags.push_back({"format", "text|json|csv", "form of the result", "text"});
  flags.push_back({"help", "", "show the verb's help"});
  return flags;
}

bool is_name(std::string_view word, std::string_view name) {
  return word.size() == name.size() && ::strncasecmp(word.data(), name.data(), name.size()) == 0;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  while (true) {
    const std::size_t end = text.find(separator);
    parts.push_back(text.substr(0, end));
    if (end == std::string_view::npos) return parts;
    text.remove_prefix(end + 1);
  }
}

}  // namespace gilbert::cli
