"""An upper bound on the stack that each function of a Thumb image needs, callees included.

It reads the disassembly, so the C library and the compiler's helpers count too. A call through a
pointer may reach a callback that was handed down the present chain of calls, or one that its own
layer of the library keeps in a table or a struct. A call through a model's Method may reach that
field of every model. The frames of the user's own callbacks are not in the image and come on top.

usage: stack_bound.py OBJDUMP IMAGE    prints the deepest chains
"""

import functools
import re
import subprocess
import sys
from dataclasses import dataclass, field

SYMBOL = re.compile(r"([0-9a-f]{8}) (.{7}) \.text\s+([0-9a-f]{8}) (?:\.hidden )?(.+)")
LABEL = re.compile(r"([0-9a-f]{8}) <(.+)>:")
INSTRUCTION = re.compile(r"\s*([0-9a-f]+):\t(\S+)\s*(.*)")
CONDITION = "(?:eq|ne|cs|cc|mi|pl|vs|vc|hi|ls|ge|lt|gt|le)?"
METHOD = re.compile(r"gilbert::sampling::k[A-Z]\w+")
CALLS_METHODS = re.compile(r"gilbert::(sampling::(Sampler::|resolve)|run::check_integrity)")
CALLS_ONLY_TESTS = re.compile(r"::Picture::")  # its observer is null in the product


@dataclass(eq=False)
class Function:
    name: str
    frame: int = 0
    calls_pointer: bool = False
    callees: set = field(default_factory=set)
    callbacks: set = field(default_factory=set)  # the functions whose address it takes

    def layer(self):
        match = re.search(r"gilbert::([a-z]+)::", self.name)
        return match and match[1]


def pushed_bytes(operands):
    total = 0
    for item in re.search(r"\{(.*)\}", operands)[1].split(", "):
        ends = [int(number) for number in re.findall(r"\d+", item)] or [0]
        total += (ends[-1] - ends[0] + 1) * (8 if item.startswith("d") else 4)
    return total


def frame_bytes(code, words):
    """The sum of all that the instructions take from the stack, on whichever path."""
    total, constants = 0, {}
    for opcode, operands in code:
        if re.match(r"v?push", opcode) or re.match(r"v?stmdb", opcode) and operands[:3] == "sp!":
            total += pushed_bytes(operands)
        elif match := re.search(r"\[sp, #-(\d+)\]!", operands):
            total += int(match[1])
        elif opcode.startswith("sub") and operands.startswith("sp,"):
            total += int(re.search(r"#(\d+)", operands)[1])
        elif opcode == "add" and (match := re.fullmatch(r"sp, (r\d+)", operands)):
            # A Cortex-M0 makes a large frame by adding a negative constant.
            total += -constants[match[1]] % 2**32 if constants.get(match[1], 0) >= 2**31 else 0
        elif match := re.match(r"(r\d+), (?:\[pc.*\(([0-9a-f]+) <)?", operands):
            constants[match[1]] = words.get(int(match[2], 16), 0) if match[2] else 0
    return total


def called_fields(code):
    """The offsets of the fields that a function calls through, or None if one is not plain."""
    fields, loaded = set(), {}
    for opcode, operands in code:
        register = operands.split(",")[0]
        if re.fullmatch(rf"bl?x{CONDITION}", opcode) and register != "lr":
            fields.add(loaded.get(register))
        elif not opcode.startswith(("str", "cmp", "cb")):
            load = opcode.startswith("ldr") and re.match(r"\w+, \[r\d+, #(\d+)\]", operands)
            loaded[register] = int(load[1]) if load else None
    return None if None in fields else fields


def reachable(caller, handed_down):
    """The callbacks that a call through a pointer may reach, each with the level that gave it."""
    found = [(level, callback) for level, group in enumerate(handed_down) for callback in group]
    if "Probe::" in caller.name:  # a search calls back only the function that started it
        return [pair for pair in found if pair[0] == found[-1][0]]
    return found


def may_call_stored(caller, callback):
    if "extend_with_team" in callback.name:
        return caller.name.startswith("gilbert::Simulation::advance")
    return callback.layer() is not None and callback.layer() == caller.layer()


class Image:
    def __init__(self, objdump, path):
        def dump(*flags):
            command = [objdump, "--demangle", *flags, path]
            return subprocess.run(command, check=True, capture_output=True, text=True).stdout

        symbols = [match.groups() for match in SYMBOL.finditer(dump("--syms"))]
        spans = {
            kind: {int(start, 16): int(size, 16) for start, flags, size, _ in symbols
                   if flags.endswith(kind)}
            for kind in "FO"
        }
        self.words = self.read_words(dump("--full-contents", "--section=.text"))
        self.functions, self.owner, code = {}, {}, {}
        current = None
        for line in dump("--disassemble", "--no-show-raw-insn").splitlines():
            if label := LABEL.fullmatch(line):
                start = int(label[1], 16)
                current = Function(label[2]) if start in spans["F"] else None
                if current:
                    self.functions[start], code[current] = current, []
            elif current and (instruction := INSTRUCTION.fullmatch(line)):
                self.owner[int(instruction[1], 16)] = current
                code[current].append(instruction.groups()[1:])
        self.tables = {start: size for start, size in spans["O"].items() if start != 0}
        self.methods = [int(start, 16) for start, flags, _, name in symbols
                        if flags.endswith("O") and METHOD.fullmatch(name)]
        for function, instructions in code.items():
            self.connect(function, instructions)
        self.stored = frozenset().union(
            *(f.callbacks for f in self.functions.values() if not self.reaches_pointer_call(f))
        )

    @staticmethod
    def read_words(dump):
        words = {}
        for start, row in re.findall(r"^ ([0-9a-f]+)((?: [0-9a-f]{8}){1,4}) ", dump, re.MULTILINE):
            for i, word in enumerate(row.split()):
                words[int(start, 16) + 4 * i] = int.from_bytes(bytes.fromhex(word), "little")
        return words

    def functions_behind(self, word):
        """The function that a word points to, or those in the table that it points to."""
        table = range(word, word + self.tables.get(word, 0), 4)
        addresses = [word, *(self.words.get(address, 0) for address in table)]
        return {self.functions[a - 1] for a in addresses if a - 1 in self.functions}

    def connect(self, function, code):
        function.frame = frame_bytes(code, self.words)
        popped = ""
        for opcode, operands in code:
            if opcode == "pop":
                popped = operands.strip("{}")
            elif opcode == "bx" and operands == popped:
                popped = ""  # how a Cortex-M0 returns when arguments lie above the return address
            elif opcode == ".word":
                function.callbacks |= self.functions_behind(int(operands, 16))
            elif re.fullmatch(rf"bl?x{CONDITION}", opcode) and operands != "lr":
                function.calls_pointer |= not function.name.startswith("__")
            elif re.fullmatch(rf"bl?{CONDITION}(\.[nw])?", opcode):
                callee = self.owner[int(operands.split()[0], 16)]
                if callee is not function or opcode == "bl" and "+0x" not in operands:
                    function.callees.add(callee)
        if function.calls_pointer and CALLS_METHODS.match(function.name):
            function.callees |= self.method_fields(called_fields(code))
        if CALLS_METHODS.match(function.name) or CALLS_ONLY_TESTS.search(function.name):
            function.calls_pointer = False

    def method_fields(self, offsets):
        addresses = [self.words[table + offset] for table in self.methods
                     for offset in range(0, self.tables[table], 4)
                     if offsets is None or offset in offsets]
        return {self.functions[a - 1] for a in addresses if a - 1 in self.functions}

    def reaches_pointer_call(self, function):
        seen, pending = {function}, [function]
        while pending:
            fresh = pending.pop().callees - seen
            seen |= fresh
            pending += fresh
        return any(f.calls_pointer for f in seen)

    @functools.lru_cache(maxsize=None)
    def deepest(self, function, handed_down=(), entered=frozenset()):
        """The bytes and the chain of calls. Recursion has no bound, and raises RecursionError."""
        if function.callbacks:
            handed_down += (frozenset(function.callbacks),)
        chains = [self.deepest(callee, handed_down, entered) for callee in function.callees]
        if function.calls_pointer:
            chains += [self.deepest(callback, handed_down[:level], entered)
                       for level, callback in reachable(function, handed_down)]
            chains += [self.deepest(callback, (), entered | {callback})
                       for callback in self.stored - entered
                       if may_call_stored(function, callback)]
        size, chain = max(chains, key=lambda pair: pair[0], default=(0, ()))
        return function.frame + size, (function, *chain)

    def reached_from(self, pattern):
        """All that the functions whose names match may call."""
        seen = {f for f in self.functions.values() if re.search(pattern, f.name)}
        pending = list(seen)
        while pending:
            function = pending.pop()
            fresh = (function.callees | function.callbacks) - seen
            seen |= fresh
            pending += fresh
        return seen

    def chains(self, pattern):
        """The deepest chain from each function whose name matches, the deepest of all first."""
        roots = [f for f in self.functions.values() if re.search(pattern, f.name)]
        return sorted((self.deepest(root) for root in roots), key=lambda pair: -pair[0])


def describe(size, chain):
    steps = (f"\n  {function.frame:5} {function.name[:110]}" for function in chain)
    return f"{size} bytes:" + "".join(steps)


if __name__ == "__main__":
    for deep in Image(*sys.argv[1:3]).chains("^gilbert_")[:10]:
        print(describe(*deep))
