"""Runs whose reader has stopped: a terminal after Ctrl-S, or a pipe that nobody empties."""
import contextlib
import fcntl
import os
import pty
import select
import signal
import termios
import time

from saved_runs import SavedRunTest, saved_samples

RUN = "simulate --threads 1 --format json --checkpoint run --checkpoint-every 20ms"


class BlockedStreams(SavedRunTest):
    def stopped_terminal(self):
        """The reader's end and the program's."""
        ends = pty.openpty()
        for end in ends:
            self.addCleanup(os.close, end)
        termios.tcflow(ends[1], termios.TCOOFF)
        return ends

    def full_pipe(self):
        ends = os.pipe()
        for end in ends:
            self.addCleanup(os.close, end)
        os.set_blocking(ends[1], False)
        with contextlib.suppress(BlockingIOError):
            while True:
                os.write(ends[1], b"\n" * 4096)
        os.set_blocking(ends[1], True)
        return ends

    def start_on(self, call, **streams):
        return self.start(self.command(call), env={**os.environ, "TERM": "xterm"}, **streams)

    def read_until(self, reader, phrase):
        text = b""
        while phrase not in text:
            self.assertTrue(select.select([reader], [], [], 60)[0], text[-300:])
            text += os.read(reader, 65536)
        return text

    def test_the_run_samples_saves_and_stops_while_its_messages_wait(self):
        for _, stream in self.stopped_terminal(), self.full_pipe():
            flags = fcntl.fcntl(stream, fcntl.F_GETFL)
            process = self.start_on(RUN, stderr=stream)
            self.wait_for_save()
            process.send_signal(signal.SIGUSR1)
            self.file.unlink()  # which brings a warning
            time.sleep(0.2)  # past the first drawing of the bar
            self.wait_for_save()
            self.wait_for_save()
            self.assertEqual(fcntl.fcntl(stream, fcntl.F_GETFL), flags)
            process.terminate()
            result, _ = self.outcome(process)
            self.assertEqual(saved_samples(self.file), result["samples"])
            self.file.unlink()

    def test_a_run_reaches_its_goal_and_ends_while_its_messages_wait(self):
        for _, stream in self.stopped_terminal(), self.full_pipe():
            process = self.start_on("simulate --samples 20000 --format json", stderr=stream)
            self.assertEqual(self.outcome(process)[0]["samples"], 20000)

    def test_a_warning_is_shown_when_the_terminal_goes_on(self):
        reader, stream = self.stopped_terminal()
        self.start_on(RUN, stderr=stream)
        self.wait_for_save()
        self.file.unlink()
        self.wait_for_save()
        termios.tcflow(stream, termios.TCOON)
        text = self.read_until(reader, b"samples/s")
        self.assertLess(text.index(b"stopping at"), text.index(b"removed"))

    def test_messages_beyond_a_limit_are_dropped_and_counted(self):
        reader, stream = self.full_pipe()
        process = self.start_on(RUN.replace("20ms", "1ms"), stderr=stream)
        for _ in range(300):  # each line has more than 60 bytes, and the queue holds 16 KiB
            self.wait_for_save()
            process.send_signal(signal.SIGUSR1)
        self.read_until(reader, b"messages dropped")

    def test_termination_saves_and_ends_even_if_the_result_cannot_be_printed(self):
        _, stream = self.stopped_terminal()
        process = self.start_on(RUN.replace("20ms", "1h"), stdout=stream, stderr=stream)
        self.wait_until(self.file.exists)
        process.terminate()
        self.assertEqual(process.wait(timeout=60), 1)
        self.assertGreater(saved_samples(self.file), 0)
