// Starting a helper thread.
#pragma once

#include <pthread.h>

namespace gilbert::posix {

// The thread has 256 KiB of stack, and blocks all signals so that they go to the program's own
// threads. Returns false if the system refuses.
bool start_thread(pthread_t& thread, void* (*enter)(void* argument), void* argument);

}  // namespace gilbert::posix
