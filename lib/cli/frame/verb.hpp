// How a verb declares itself. Help, the manual page and shell completion all come from this.
//
//   namespace gilbert::cli::table_verb {
//   constexpr Flag kFlags[] = {kQFlag, {"terms", "N", "how many coefficients", "20"}};
//   Exit run(const Arguments& arguments) { ... }
//   const Registration kRegistration({"table", "", "Summary", "Details.", "table --q 1/3", kFlags,
//   run});
//   }
#pragma once

#include <string_view>
#include <vector>

#include "cli/frame/messages.hpp"
#include "gilbert/span.hpp"

namespace gilbert::cli {

class Arguments;

struct Flag {
  const char* name;   // without the dashes
  const char* value;  // "N", "FILE", choices as "walls|torus|plane", or "" for a switch
  const char* help;
  const char* fallback = nullptr;  // shown as the default, and read as if the user had typed it
  bool is_output = false;          // see output_flag
};

// A flag that names a file which the verb writes. Every other flag or operand whose placeholder
// starts with FILE names a file that it reads.
constexpr Flag output_flag(const char* name, const char* value, const char* help) {
  return {name, value, help, nullptr, true};
}

struct Verb {
  const char* name;
  const char* operands;    // "", "FILE", "FILE..." or "NAME ARG...", which sets how many it takes
  const char* summary;     // one line, without a full stop
  const char* details;     // wrapped for the reader; a line feed starts a new line
  const char* examples;    // one a line, each without the leading "gilbert "
  Span<const Flag> flags;  // besides --format and --help, which every verb has
  Exit (*run)(const Arguments& arguments);
};

class Registration {
 public:
  explicit Registration(const Verb& verb);
  Registration(const Registration&) = delete;
  Registration& operator=(const Registration&) = delete;

 private:
  Verb verb_;
};

// In alphabetical order.
Span<const Verb* const> verbs();

// The verb's own flags, then the common ones.
std::vector<Flag> flags_of(const Verb& verb);

// Whether a word is the name of a verb, flag, choice or function. Letter case does not count.
bool is_name(std::string_view word, std::string_view name);

std::vector<std::string_view> split(std::string_view text, char separator);

}  // namespace gilbert::cli
