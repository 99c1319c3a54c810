// Standard error, which may block for days: after Ctrl-S, in a full pipe, or in a hung ssh session.
//
// Making the descriptor non-blocking would change it for the shell and all else that shares it. So
// once long work begins, a thread of our own does the writing, and only that thread waits.
#pragma once

#include <string_view>

namespace gilbert::cli {

// Call it before long work. From then on, no call below waits for the reader unless it says so.
void start_queueing_messages();

// Writes whole lines, from any thread. If too much is queued they are dropped, and counted.
void write_message(std::string_view lines);

// A line on a terminal that the next such line, or the next message, replaces. It must fit the
// terminal's width. An empty one erases it. It starts the queueing.
void show_passing_line(std::string_view line);

// Whether earlier text is still waiting, so that news of progress would be stale when it is read.
bool messages_are_waiting();

// Waits until all that is queued is written, but not for a reader that has stopped.
void flush_messages();
// Waits for the reader too, unless a signal asks the program to stop.
void deliver_messages();

}  // namespace gilbert::cli
