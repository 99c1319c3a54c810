"""What the tests of checkpoints share: runs in the background, and a reader of the format."""
import struct
import subprocess
import time
import zlib

from harness import ProgramTest, strict_json

BLOCK = 4096
HEADER = struct.Struct("<8sIIQII")
IDENTITY = struct.Struct("<IIddII")
PART = struct.Struct("<QQIIII")


def generation(data, slot):
    """Follows docs/checkpoints.md. Gives (sequence, samples), or None unless the slot is whole."""
    record = b"".join(data[at:at + BLOCK] for at in range(slot * BLOCK, len(data), 2 * BLOCK))
    header, checksum = record[:HEADER.size], record[HEADER.size:HEADER.size + 4]
    if zlib.crc32(header).to_bytes(4, "little") != checksum:
        return None
    magic, version, block, sequence, size, body_checksum = HEADER.unpack(header)
    body = record[HEADER.size + 4:][:size]
    if (magic, version, block, zlib.crc32(body)) != (b"\x89GILBERT", 2, BLOCK, body_checksum):
        return None
    parts = body[IDENTITY.size:][:IDENTITY.unpack_from(body)[-1] * PART.size]
    return sequence, sum(part[1] for part in PART.iter_unpack(parts))


def saved_samples(path):
    """In the newest whole generation, or 0 if the file is not there."""
    data = path.read_bytes() if path.exists() else b""
    return max(generation(data, slot) or (0, 0) for slot in (0, 1))[1]


class SavedRunTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.file = self.folder / "run"

    def digest(self, call):
        return self.json(call)["digest"]

    def start(self, command, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True, **options}
        process = subprocess.Popen(command, cwd=self.folder, **options)
        self.addCleanup(self.end, process)
        return process

    def end(self, process):
        with process:
            process.kill()

    def start_run(self, flags="--checkpoint-every 10ms", **options):
        """Simulates into self.file until it is stopped."""
        call = f"simulate --checkpoint run --format json --quiet {flags}"
        return self.start(self.command(call), **options)

    def wait_until(self, condition):
        deadline = time.monotonic() + 60
        while not condition():
            self.assertLess(time.monotonic(), deadline, "waited in vain")
            time.sleep(0.002)

    def wait_for_save(self):
        before = saved_samples(self.file)
        self.wait_until(lambda: saved_samples(self.file) > before)

    def outcome(self, process, status=0):
        """The result of a run that is ending, and its messages."""
        output, messages = process.communicate(timeout=60)
        self.assertEqual(process.returncode, status, messages)
        return strict_json(output), messages

    def assert_uninterrupted(self, result, flags=""):
        """The result is that of one plain run with as many samples."""
        self.assertEqual(result["digest"],
                         self.digest(f"simulate --samples {result['samples']} {flags}"))
