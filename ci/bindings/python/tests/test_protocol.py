"""Version 1 of --caller, without the library. Users have copies of libraries that speak it."""

import os
import struct
import subprocess

import pytest

FIRST_LINE = (
    '{"caller": 1, "protocol": 2, "replay": ["again(", ")"], "settings": {"primitives": ["line"], '
    '"convention": "window", "corpus": "line.jsonl", "timeout": 7, "jobs": 1}}\n'
)
# This is the example of docs/reference/protocols.md, in doubles.
CASE = '{"window": [0, 0, 4, 4], "vertices": [[1, 1], [9, 1]]}'
MESSAGE = [7, 192, 1, 11, 2, 4, 0, 2, 1, 1, 6, 0, 0, 0, 0, 0, 4, 4, 1, 1, 0, 1, 9, 1, 0, 1]


def reply(kind, data):
    return struct.pack("<2d", kind, len(data)) + data


def converse(folder, always, first_line=FIRST_LINE):
    """Gives every message the same reply, or closes the pipe if that is None."""
    (folder / "line.jsonl").write_text(CASE)
    command = [os.environ["CLIPCHECK_PROGRAM"], "verify", "--caller"]
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen(command, cwd=folder, **pipes) as program:
        program.stdin.write(first_line.encode())
        program.stdin.flush()
        messages = []
        while heading := program.stdout.read(16):
            messages.append(heading + program.stdout.read(int(struct.unpack("<2d", heading)[1])))
            if always is None:
                break
            program.stdin.write(always)
            program.stdin.flush()
        text = program.communicate()[1].decode()
    return program.returncode, text, messages


def test_the_first_message_and_a_wrong_answer(tmp_path):
    nothing = reply(0, struct.pack("<6d", 1, 1, 0, 4, 0, 0))
    status, text, messages = converse(tmp_path, nothing)
    assert messages[0] == struct.pack("<26d", *MESSAGE)
    assert status == 1 and "FAILED nothing-lost" in text and 'again({"primitive"' in text


@pytest.mark.parametrize(
    "always, status, words",
    [
        (reply(1, b"Oops: no\nat line 3"), 1, "it failed with Oops: no"),
        (reply(2, b""), 1, "it gave no answer in 7 s"),
        (reply(3, b"a string"), 1, "is not an answer: a string"),
        (reply(0, b""), 1, "stops short of an answer"),
        (reply(4, b""), 2, "not in the protocol"),
        (None, 2, "has stopped answering"),
    ],
)
def test_no_other_reply_passes(tmp_path, always, status, words):
    got, text, _ = converse(tmp_path, always)
    assert got == status and words in text


def test_a_later_version_is_refused(tmp_path):
    status, text, _ = converse(tmp_path, None, FIRST_LINE.replace('"caller": 1', '"caller": 2'))
    assert status == 2 and 'it must have "caller": 1' in text
