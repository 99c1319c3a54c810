#include "cli/frame/help.hpp"

#include "cli/frame/readable.hpp"

namespace gilbert::cli {
namespace {

constexpr std::size_t kPageWidth = 80;

// Continues a line that has reached column `indent`.
void write_wrapped(formats::TextWriter& out, std::string_view line, std::size_t indent) {
  std::size_t column = indent;
  bool first = true;
  for (const std::string_view word : split(line, ' ')) {
    if (!first && column + 1 + width_of(word) > kPageWidth) {
      out << '\n' << std::string(indent, ' ');
      column = indent;
    } else if (!first) {
      out << ' ';
      ++column;
    }
    out << word;
    column += width_of(word);
    first = false;
  }
  out << '\n';
}

void write_entry(formats::TextWriter& out, std::string_view term, std::string_view text,
                 std::size_t indent) {
  const std::size_t used = 2 + width_of(term);
  out << "  " << term;
  if (used + 2 > indent) out << '\n';
  out << std::string(used + 2 > indent ? indent : indent - used, ' ');
  write_wrapped(out, text, indent);
}

}  // namespace

std::string synopsis_of(const Flag& flag) {
  return concat("--", flag.name, *flag.value != '\0' ? " " : "", flag.value);
}

std::string explanation_of(const Flag& flag) {
  if (flag.fallback == nullptr) return flag.help;
  return concat(flag.help, " (default: ", flag.fallback, ")");
}

std::string synopsis_of(const Verb& verb) {
  return concat(verb.name, *verb.operands != '\0' ? " " : "", verb.operands, " [FLAGS]");
}

void write_overview(formats::TextWriter& out) {
  out << "gilbert: " << kTagline << "\n\nUsage: gilbert VERB [FLAGS]\n\nVerbs:\n";
  for (const Verb* verb : verbs()) write_entry(out, verb->name, verb->summary, 16);
  out << '\n';
  write_entry(out, "help VERB", "Show a verb's flags, with examples", 16);
  write_entry(out, "--version", "Show the release", 16);
  out << '\n';
  write_wrapped(out, kValueForms, 0);
}

void write_help(formats::TextWriter& out, const Verb& verb) {
  out << "Usage: gilbert " << synopsis_of(verb) << "\n\n";
  write_wrapped(out, concat(verb.summary, "."), 0);
  if (*verb.details != '\0') {
    out << '\n';
    for (const std::string_view line : split(verb.details, '\n')) write_wrapped(out, line, 0);
  }
  out << "\nFlags:\n";
  for (const Flag& flag : flags_of(verb)) {
    write_entry(out, synopsis_of(flag), explanation_of(flag), 26);
  }
  const std::vector<std::string_view> examples = split(verb.examples, '\n');
  out << (examples.size() > 1 ? "\nExamples:\n" : "\nExample:\n");
  for (const std::string_view example : examples) out << "  gilbert " << example << '\n';
}

void write_listing(formats::TextWriter& out) {
  for (const Verb* verb : verbs()) {
    out << synopsis_of(*verb) << '\n';
    for (const Flag& flag : flags_of(*verb)) out << verb->name << ' ' << synopsis_of(flag) << '\n';
  }
}

}  // namespace gilbert::cli
