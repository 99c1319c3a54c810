// What the program says on standard error, and how it ends.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

#include "cli/frame/message_stream.hpp"
#include "formats/number_text.hpp"
#include "gilbert/span.hpp"
#include "gilbert/status.hpp"

namespace gilbert::cli {

using formats::NumberText;

enum class Exit {
  success = 0,
  failure = 1,
  wrong_call = 2,
  // A failure that may mend itself, such as a lack of memory. Only a service manager is told it
  // apart, so that it can restart the program; anyone else gets `failure`.
  try_again = 75,
};

std::string joined(std::initializer_list<std::string_view> parts);

// Joins text, integers and doubles.
template <class... Parts>
std::string concat(const Parts&... parts) {
  const auto text_of = [](const auto& part) {
    if constexpr (std::is_arithmetic_v<std::remove_reference_t<decltype(part)>>) {
      return NumberText(part);
    } else {
      return std::string_view(part);
    }
  };
  return joined({text_of(parts)...});
}

// A user's text in quotes, shortened if long, and safe to show on a terminal.
std::string quoted(std::string_view text);
// "a, b or c"
std::string listed(Span<const std::string_view> words);
// "did you mean b?" if one of the known words is near, and otherwise "use a, b or c".
std::string suggestion(std::string_view word, Span<const std::string_view> known);

// Names the verb in all later messages.
void set_speaker(const char* verb);
// One line on standard error, after "gilbert VERB: ".
void say(std::string_view message);
// Ends the program with that message, which a service manager gets too.
[[noreturn]] void quit(Exit exit, std::string_view message);
// Sees the last messages out, and gives the number with which the program is to exit.
int prepare_to_exit(Exit exit);
// Sets the line that `systemctl status` shows. Returns whether a service manager took it.
bool show_service_status(std::string_view text);

template <class... Parts>
void warn(const Parts&... parts) {
  say(concat("warning: ", parts...));
}

// Ends the program because the call was wrong. Name the value, and what is allowed.
template <class... Parts>
[[noreturn]] void refuse(const Parts&... parts) {
  quit(Exit::wrong_call, concat(parts...));
}

// Ends the program for any other reason. Unfinished output files are removed.
template <class... Parts>
[[noreturn]] void fail(const Parts&... parts) {
  quit(Exit::failure, concat(parts...));
}

// For library calls whose arguments have been checked already.
inline void or_fail(Status status) {
  if (!status.ok())
    quit(status == GILBERT_CORRUPTED ? Exit::try_again : Exit::failure, status.message());
}

template <class T>
T or_fail(const Result<T>& result) {
  or_fail(result.status());
  return *result;
}

}  // namespace gilbert::cli
