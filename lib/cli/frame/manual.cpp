// The manual page, which the build installs.
#include "cli/frame/help.hpp"
#include "formats/utf8.hpp"

namespace gilbert::cli {
namespace {

std::string roff(std::string_view text) {
  std::string escaped = text.find_first_of(".'") == 0 ? "\\&" : "";
  while (!text.empty()) {
    const formats::Character c = formats::take_character(text);
    if (c.code < 0x80) {
      escaped += c.code == '\\' ? "\\e" : c.code == '-' ? "\\-" : c.text;
      continue;
    }
    escaped += "\\[u";
    for (int shift = c.code > 0xffff ? 16 : 12; shift >= 0; shift -= 4) {
      escaped += "0123456789ABCDEF"[(c.code >> shift) % 16];
    }
    escaped += ']';
  }
  return escaped;
}

void write_section(formats::TextWriter& out, const Verb& verb) {
  out << ".SS " << roff(synopsis_of(verb)) << '\n' << roff(verb.summary) << ".\n";
  const char* separator = ".PP\n";
  for (const std::string_view line : split(verb.details, '\n')) {
    if (!line.empty()) out << separator << roff(line) << '\n';
    separator = line.empty() ? ".PP\n" : ".br\n";
  }
  for (const Flag& flag : verb.flags) {
    out << ".TP\n.B " << roff(synopsis_of(flag)) << '\n' << roff(explanation_of(flag)) << '\n';
  }
  out << ".PP\n.EX\n";
  for (const std::string_view example : split(verb.examples, '\n')) {
    out << "gilbert " << roff(example) << '\n';
  }
  out << ".EE\n";
}

}  // namespace

void write_manual(formats::TextWriter& out) {
  out << ".\\\" Made by `gilbert help --manual` from the declarations in lib/cli/verbs.\n"
      << R"(.TH GILBERT 1 "" "gilbert" "User Commands")"
      << "\n.SH NAME\ngilbert \\- " << kTagline << R"(
.SH SYNOPSIS
.B gilbert
.I VERB
.RI [ FLAGS ]
.br
.B gilbert help
.RI [ VERB ]
.br
.B gilbert \-\-version
.SH DESCRIPTION
In a Gilbert tessellation, lines grow both ways from random seeds until they meet other lines.
.PP
Results go to standard output, and progress and messages to standard error.
Every verb takes
.B \-\-help
and
.BR "\-\-format text" | json | csv .
Text is for people; numbers in JSON and CSV read back exactly.
.PP
)" << roff(kValueForms)
      << "\n.SH VERBS\n";
  for (const Verb* verb : verbs()) write_section(out, *verb);
  out << ".SH EXIT STATUS\n0 for success, 2 for a wrong call, and 1 for any other failure.\n";
}

}  // namespace gilbert::cli
