"""links.py FOLDER: each link of the manual there leads to its file and heading."""
import re
import sys
from pathlib import Path

pages = [Path(sys.argv[1], "README.md"), *Path(sys.argv[1], "docs").rglob("*.md")]
assert len(pages) > 1
for page in pages:
    prose = re.sub(r"```.*?```", "", page.read_text("utf-8"), flags=re.S)
    for file, anchor in re.findall(r"]\(([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / file if file else page
        assert target.exists(), f"{page}: {file}"
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), flags=re.M)
            anchors = [re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-") for text in headings]
            assert anchor in anchors, f"{page}: {file}#{anchor}"
