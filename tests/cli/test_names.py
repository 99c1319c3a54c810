"""The program takes names as people type them, and says what a likely slip should have been."""
from harness import ProgramTest


class NameTest(ProgramTest):
    def test_names_may_be_in_any_letter_case(self):
        for call in ["moments --model HALF --method Kummer --format JSON",
                     "distribution --model Half --of LINE --at 1 --format Json",
                     "tessellate --count 5 --model ISOTROPIC --boundary Torus --format CSV"]:
            with self.subTest(call):
                self.assertEqual(self.text(call), self.text(call.lower()))

    def test_a_count_of_seeds_is_sent_to_count_unless_it_names_a_file(self):
        self.assert_refused("tessellate --seeds 100", "--count 100")
        self.assert_refused("tessellate --seeds 1e4", "--count 1e4")
        (self.folder / "100").write_text("x,y,direction\n1,1,H\n")
        self.call("tessellate --seeds 100")

    def test_a_file_of_seeds_is_sent_to_seeds(self):
        for value in ["points.csv", "-", "data/2024"]:
            self.assert_refused(["tessellate", "--seed", value], "use --seeds")
        self.assertNotIn("--seeds", self.call("tessellate --seed 1.5", status=2).stderr)
