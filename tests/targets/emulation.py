"""Runs a program of the target under test, through its emulator if it has one."""

import os
import subprocess

EMULATOR = os.environ["EMULATOR"].split()
PROCESSOR = os.environ["PROCESSOR"]


def output_of(*command, cwd=None):
    done = subprocess.run(command, cwd=cwd, stdin=subprocess.DEVNULL, capture_output=True,
                          text=True, timeout=300)
    if done.returncode != 0:
        raise AssertionError(f"{command} ended with {done.returncode}:\n{done.stdout}{done.stderr}")
    return done.stdout


def fingerprint():
    """The name and the word of each line that fingerprint.c prints."""
    programs = filter(None, map(os.environ.get, ("FINGERPRINT", "FINGERPRINT_PATTERNS")))
    output = "".join(output_of(*EMULATOR, program) for program in programs)
    lines = [tuple(line.split()) for line in output.splitlines()]
    stacks = sorted(line for line in lines if line[0] == "stack")
    return [line for line in lines if line not in stacks] + stacks[-1:]
