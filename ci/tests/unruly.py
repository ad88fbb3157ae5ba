"""The example clipper, misbehaving as its first argument says once a vertex is behind the eye."""

import json
import os
import pathlib
import subprocess
import sys
import time

sys.dont_write_bytecode = True
sys.path.insert(0, str(pathlib.Path(__file__).parent.parent / "templates"))
import clipper  # noqa: E402

mode = sys.argv[1]
if mode == "orphan":
    child = subprocess.Popen(["sleep", "60"], start_new_session=True)
    with open(sys.argv[2], "a") as pids:
        print(os.getpid(), child.pid, file=pids)
print(json.dumps(clipper.PROFILE), flush=True)

for number, line in enumerate(sys.stdin):
    case = json.loads(line)
    reply = clipper.answer(line)
    if mode == "chatty":
        print("x" * 1000, file=sys.stderr)
        reply = "\n" + reply + "\r"
    elif mode == "tires":
        if number == 300:
            sys.exit(0)
    elif any(vertex[3] < 0 for vertex in case["vertices"]):
        if mode == "crash":
            raise ValueError("w is \x1b[31mnegative")
        if mode in ("hang", "orphan"):
            time.sleep(60)
        if mode == "flood":
            for _ in range(1000):
                sys.stdout.write("x" * 100_000)
        if mode == "memory":
            hoard = [b"x" * 2**20 for _ in range(400)]
            time.sleep(60)
        if mode == "rubbish":
            reply = "debug: <b>w</b> is negative"
        if mode == "wrong-id":
            reply = '{"id": 0, "vertices": []}'
        if mode in ("NaN", "-Infinity", "null", "-nan", "1e999"):
            reply = '{"id": %d, "vertices": [[%s, 0, 0, 1]]}' % (case["id"], mode)
    print(reply, flush=mode != "unflushed")
