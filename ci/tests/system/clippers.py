"""clippers.py CLIPCHECK PLUGIN PROGRAM WATCHES: clippers in their own processes, on any system.

WATCHES is 1 where memory can be watched. A Windows program on another system is run by Wine.
"""
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

CLIPCHECK, PLUGIN, PROGRAM = (Path(word).resolve() for word in sys.argv[1:4])
WATCHES = sys.argv[4] == "1"
WINDOWS = CLIPCHECK.suffix == ".exe"
RUNNER = ["wine"] if WINDOWS and os.name != "nt" else []
# A sanitized plugin host would catch the crash, and exit.
os.environ["ASAN_OPTIONS"] = os.environ.get("ASAN_OPTIONS", "") + ":handle_segv=0"
BEHIND = '{"scalar": "f32", "vertices": [[0, 1, 0, -1], [0, 0, 0, 1], [1, 0, 0, 1]]}\r\n'


class Clippers(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.elsewhere = Path(scratch.name)
        self.folder = self.elsewhere / "Zoë's clipper 裁剪 𝑤"
        self.folder.mkdir()
        shutil.copy(PLUGIN, self.folder / ("añ" + PLUGIN.suffix))
        shutil.copy(PROGRAM, self.folder / ("clipper" + PROGRAM.suffix))
        (self.folder / "cases ü.jsonl").write_bytes(BEHIND.encode())

    def run_clipcheck(self, *arguments):
        return subprocess.run([*RUNNER, CLIPCHECK, *arguments], cwd=self.folder, timeout=300,
                              capture_output=True, encoding="utf-8")

    def both(self, mode):
        return [["--plugin", "añ.so", *(["--plugin-option", mode] if mode else [])],
                ["--exec", ("clipper " if WINDOWS else "./clipper ") + mode]]

    def finding(self, clipper, *arguments):
        done = self.run_clipcheck("verify", *clipper, "--corpus", "cases ü.jsonl",
                                  "--json", "résumé.json", *arguments)
        self.assertEqual(done.returncode, 1, done.stdout + done.stderr)
        report = json.loads((self.folder / "résumé.json").read_bytes())
        return report["failures"][0], done.stdout

    def assert_nothing_lives(self):
        beats = self.folder / "beats"
        size = beats.stat().st_size
        time.sleep(0.3)
        self.assertEqual(beats.stat().st_size, size)
        beats.unlink()

    def test_sound_clippers_pass(self):
        for clipper in self.both(""):
            done = self.run_clipcheck("verify", *clipper, "--cases", "2000", "--html", "页.html")
            self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
            self.assertIn("PASS: 2000 cases", done.stdout)
            self.assertIn(b"</html>", (self.folder / "页.html").read_bytes())
            self.assertEqual("--memory is not enforced" in done.stderr, not WATCHES)
        self.assertEqual(list(self.folder.glob(".clipcheck-*")), [])

    def test_a_crash_is_a_finding_with_its_last_words(self):
        for clipper in self.both("crash"):
            failure, text = self.finding(clipper)
            self.assertEqual(failure["property"], "no-crash")
            self.assertRegex(text, "(?i)access violation|segmentation|status 5")
            self.assertIn("last words\n", text)

    def test_a_hang_is_a_finding_and_is_ended(self):
        for clipper in self.both("hang"):
            failure, _ = self.finding(clipper, "--timeout", "0.5", "--seconds", "3")
            self.assertEqual(failure["property"], "termination")
            self.assert_nothing_lives()

    def test_a_memory_hog_is_a_finding(self):
        for clipper in self.both("hog"):
            limits = ["--timeout", "60"] if WATCHES else ["--timeout", "0.5", "--seconds", "2"]
            failure, _ = self.finding(clipper, "--memory", "100", *limits)
            self.assertEqual(failure["property"], "memory" if WATCHES else "termination")

    def test_a_child_of_the_clipper_is_ended(self):
        done = self.run_clipcheck("verify", *self.both("parent")[1], "--cases", "50")
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        self.assert_nothing_lives()

    def test_a_clipper_does_not_outlive_a_killed_clipcheck(self):
        command = [*RUNNER, CLIPCHECK, "verify", *self.both("hang")[0], "--timeout", "100"]
        with subprocess.Popen(command, cwd=self.folder, stdout=subprocess.DEVNULL,
                              stderr=subprocess.DEVNULL) as running:
            while not (self.folder / "beats").exists():
                self.assertIsNone(running.poll())
                time.sleep(0.05)
            running.kill()
        time.sleep(1)
        self.assert_nothing_lives()

    def test_a_replay_fails_again_in_the_systems_shell_from_another_folder(self):
        for clipper in self.both("lose"):
            failure, _ = self.finding(clipper, "--profile", '{"name": "a \\"b\\" & c"}')
            replay = failure["replay"]
            # Wine would put quotes of its own into an argument.
            command = [*RUNNER, PROGRAM, "shell"] if RUNNER else replay
            done = subprocess.run(command, shell=not RUNNER, cwd=self.elsewhere,
                                  env={**os.environ, "LINE": replay}, timeout=300,
                                  capture_output=True, encoding="utf-8")
            self.assertEqual(done.returncode, 1, replay + done.stdout + done.stderr)
            self.assertIn("FAILED nothing-lost", done.stdout)

    def test_init_writes_a_project_that_finds_its_plugin(self):
        self.assertEqual(self.run_clipcheck("init", "c", "my ñ").returncode, 0)
        shutil.copy(PLUGIN, self.folder / "my ñ" / ("clipper" + PLUGIN.suffix))
        done = self.run_clipcheck("verify", "--project", "my ñ/clipcheck.json", "--cases", "100")
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)


unittest.main(argv=sys.argv[:1] + sys.argv[5:], verbosity=2)
