# The SDK claims this too, with no operating system behind it.
set(UNIX 1)
