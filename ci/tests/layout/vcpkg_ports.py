"""vcpkg_ports.py SOURCE: vcpkg.json has the port of each Boost header that we include.

Debian has all of Boost in one package, so no build there would notice a missing port.
"""
import json
import re
import sys
from pathlib import Path

FOLDERS = ("oracle", "impls", "properties", "corpus", "ci")
INCLUDE = re.compile(r'^\s*#\s*include\s*[<"]boost/(\w+)', flags=re.M)


def missing_ports(text, manifest):
    """vcpkg names a port after its folder of headers, with hyphens for underscores."""
    needed = {"boost-" + name.replace("_", "-") for name in INCLUDE.findall(text)}
    return sorted(needed.difference(manifest["dependencies"]))


source = Path(sys.argv[1])
manifest = json.loads((source / "vcpkg.json").read_bytes())
texts = {path: path.read_text("utf-8") for folder in FOLDERS
         for path in (source / folder).rglob("*") if path.suffix in (".h", ".hpp", ".cpp")}

# The check must be able to fail, for a new header and for a port that is taken away.
assert missing_ports("#include <boost/circular_buffer.hpp>", manifest) == ["boost-circular-buffer"]
others = [port for port in manifest["dependencies"] if port != "boost-multiprecision"]
assert "boost-multiprecision" in missing_ports("\n".join(texts.values()), {"dependencies": others})

faults = [f"{path} needs the port {port} in vcpkg.json"
          for path, text in texts.items() for port in missing_ports(text, manifest)]
sys.exit("\n".join(faults) or None)
