"""Flips bits in the memory of a run that a test has started, through Linux's /proc."""
import os
import pathlib
import signal
import struct
import time

# So unusual a number marks the simulation, whose parameters come first in its arena.
SEED = 0x5EEDC0FFEE5EED01
MARK = struct.pack("=Q", SEED)


def is_stopped(pid):
    return all(path.read_text().rpartition(")")[2].split()[0] == "T"
               for path in pathlib.Path(f"/proc/{pid}/task").glob("*/stat"))


def find_simulation(pid, memory):
    """The address of the seed in the run's own part. It follows the parameters, and so is the
    second mark of a pair."""
    for line in pathlib.Path(f"/proc/{pid}/maps").read_text().splitlines():
        span, access, *rest = line.split()
        start, end = (int(address, 16) for address in span.split("-"))
        if access != "rw-p" or rest[3:] not in ([], ["[heap]"]) or end - start > 1 << 26:
            continue
        data = os.pread(memory, end - start, start)
        at = data.find(MARK)
        while at >= 0:
            if data[at + 32:at + 56] == MARK + struct.pack("=QII", 0, 1, 1):
                return start + at + 32
            at = data.find(MARK, at + 1)
    raise LookupError("found no simulation")


def flip(pid, target):
    """Flips a bit in a counter of the tally, or in the seed."""
    os.kill(pid, signal.SIGSTOP)
    memory = os.open(f"/proc/{pid}/mem", os.O_RDWR)
    try:
        while not is_stopped(pid):
            time.sleep(0.001)
        own_part = find_simulation(pid, memory)
        bins_pointer = own_part + 32 + 16  # past that part, and the list of parts
        (bins,) = struct.unpack("=Q", os.pread(memory, 8, bins_pointer))
        address = {"tally": bins + 8 * 2 + 5, "seed": own_part}[target]
        os.pwrite(memory, bytes([os.pread(memory, 1, address)[0] ^ 0x10]), address)
    finally:
        os.close(memory)
        os.kill(pid, signal.SIGCONT)
