"""The systemd unit's command. tests/system runs the unit itself."""
import os
import string

from harness import COMMAND, SOURCE
from saved_runs import SavedRunTest, saved_samples

UNIT = SOURCE / "ports" / "posix" / "gilbert.service"


class Service(SavedRunTest):
    def test_its_command_saves_in_the_state_directory(self):
        settings = dict(line.split("=", 1) for line in UNIT.read_text().splitlines() if "=" in line)
        words = string.Template(settings["ExecStart"]).substitute(
            STATE_DIRECTORY=".", GILBERT_FLAGS="--q 1/3 --samples 1000").split()
        self.assertEqual(words[1], os.path.basename(COMMAND[-1]))
        self.call(words[2:])
        self.assertEqual(saved_samples(self.folder / "run.gilbert"), 1000)
