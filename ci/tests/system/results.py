"""results.py FOLDER COMMAND...: writes corpora and verdicts that are the same on any system."""
import json
import subprocess
import sys
from pathlib import Path

CORPORA = {
    "clip-space": "--cases 1200 --convention gl,vulkan,d3d,phigs --scalar f32,f64 --attributes 2 "
                  "--primitives point,line,triangle",
    "polygons": "--cases 150 --scalar f32,f64 --primitives polygon,concave --convention gl,box",
    "spaces": "--cases 300 --convention view,planes,frustum --scalar f32,f64",
    "window": "--cases 300 --convention window --scalar f32,f64,i32,i64 "
              "--primitives line,polyline,rings",
    "matrices": '--cases 200 --scalar f32,f64 --primitives triangle,rectangle '
                '--profile {"matrix":true}',
    "convex": "--cases 200 --scalar f32,f64 --convention clip_polygon "
              "--primitives polygon,rectangle",
    "cameras": '--cases 100 --scalar f32,f64 --profile {"camera":"any"}',
    "solids": "--cases 132 --scalar f32,f64 --primitives box,oriented-box,sphere",
    "strict": "--cases 200 --level strict --scalar f32,f64",
}
# Each with its exit status. The classic clippers are not strict, so those runs have findings.
RUNS = {
    "built-in": ("--cases 1500", 0),
    "lines": ("--impl liang-barsky --level strict --cases 500 --seed 2", 1),
    "bounds": ("--impl screen-bounds --cases 500", 0),
}
# The rest of a report names the machine, or depends on the time that shrinking is given.
KEPT = ("name", "verdict", "cases", "passed", "failed", "inconclusive_reasons", "coverage", "worst",
        "scenes", "reach", "record")

folder = Path(sys.argv[1])
folder.mkdir(parents=True, exist_ok=True)
for name, options in CORPORA.items():
    command = ["corpus", "generate", *options.split(), "--out", f"{name}.jsonl"]
    subprocess.run([*sys.argv[2:], *command], cwd=folder, check=True)
for name, (options, status) in RUNS.items():
    done = subprocess.run([*sys.argv[2:], "verify", *options.split(), "--json", f"{name}.json"],
                          cwd=folder, stdout=subprocess.PIPE, encoding="utf-8")
    print(done.stdout.splitlines()[-1])
    assert done.returncode == status, done.stdout
    report = folder / f"{name}.json"
    verdicts = [{"broken": {entry["property"]: entry["failing"] for entry in clipper["broken"]},
                 **{key: clipper[key] for key in KEPT}}
                for clipper in json.loads(report.read_bytes())["subjects"]]
    report.write_bytes(json.dumps(verdicts, indent=1).encode())
