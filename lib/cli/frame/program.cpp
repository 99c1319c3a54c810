#include "cli/frame/program.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <csignal>
#include <new>

#include "cli/frame/arguments.hpp"
#include "cli/frame/file_clashes.hpp"
#include "cli/frame/files.hpp"
#include "cli/frame/help.hpp"

namespace gilbert::cli {
namespace {

void prepare_process() {
  // A closed standard stream would pass its number to the next file we open, and our text would
  // land there. Its stand-in is open the wrong way round, so that using it still fails.
  for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; ++stream) {
    if (::fcntl(stream, F_GETFD) < 0) ::open("/dev/null", stream == 0 ? O_WRONLY : O_RDONLY);
  }
  // Failed writes then return errors, and the run can be saved.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  std::set_new_handler([] { quit(Exit::try_again, "out of memory"); });
}

const Verb& verb_named(std::string_view name) {
  std::vector<std::string_view> names;
  for (const Verb* verb : verbs()) {
    if (is_name(name, verb->name)) return *verb;
    names.emplace_back(verb->name);
  }
  if (name.substr(0, 1) == "-")
    refuse("a verb must come before ", quoted(name), ": ", listed(names));
  refuse("unknown verb ", quoted(name), "; ", suggestion(name, names));
}

bool is_help_flag(std::string_view word) { return is_name(word, "--help") || word == "-h"; }

bool asks_for_help(Span<const char* const> words) {
  for (const std::string_view word : words) {
    if (word == "--") break;
    if (is_help_flag(word)) return true;
  }
  return false;
}

void run_help(Span<const char* const> words) {
  if (words.size() > 1) refuse("help takes one verb, but ", quoted(words[1]), " follows it");
  const std::string_view topic = words.empty() ? "help" : words[0];
  if (is_name(topic, "help") || is_help_flag(topic)) {
    write_overview(standard_output());
  } else if (is_name(topic, "--manual")) {
    write_manual(standard_output());
  } else if (is_name(topic, "--list")) {
    write_listing(standard_output());
  } else {
    write_help(standard_output(), verb_named(words[0]));
  }
}

Exit dispatch(const char* first, Span<const char* const> rest, VerbRunner runner) {
  const std::string_view name = first;
  if (is_name(name, "help") || is_help_flag(name)) {
    run_help(rest);
  } else if (is_name(name, "--version")) {
    standard_output() << "gilbert " << gilbert_version() << '\n';
  } else {
    const Verb& verb = verb_named(name);
    set_speaker(verb.name);
    if (!asks_for_help(rest)) {
      const Arguments arguments(verb, rest);
      refuse_file_clashes(verb, arguments);
      return runner != nullptr ? runner(verb, arguments) : verb.run(arguments);
    }
    write_help(standard_output(), verb);
  }
  return Exit::success;
}

}  // namespace

int run_program(int argc, const char* const* argv, VerbRunner runner) {
  prepare_process();
  if (argc < 2) {
    write_overview(standard_error());
    static_cast<void>(standard_error().flush());
    return static_cast<int>(Exit::wrong_call);
  }
  const Exit exit = dispatch(argv[1], {argv + 2, static_cast<std::size_t>(argc - 2)}, runner);
  flush_messages();  // on a terminal, they belong above the result
  return prepare_to_exit(finish_standard_output() ? exit : Exit::failure);
}

}  // namespace gilbert::cli
