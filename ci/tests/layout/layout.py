"""layout.py SOURCE MODULES: includes follow the arrows, and each type has a name of its own.

Each line of the file MODULES has a module's folder, and then the modules that it uses.
"""
import re
import sys
from pathlib import Path

ANONYMOUS = re.compile(r"^namespace \{$.*?^\}  // namespace$", flags=re.M | re.S)
# clang-format indents whatever is inside a class or a function, so these are at namespace scope.
TYPE = re.compile(r"^(?:struct|class|union|enum(?: class)?) (\w+)(?: final)?(?: :[^;{]*)? \{", re.M)


def reachable(module, uses):
    return {module}.union(*(reachable(other, uses) for other in uses.get(module, [])))


def against_the_arrows(module, text, uses):
    included = set(re.findall(r'^#include "(\w+)/', text, flags=re.M))
    return sorted(included.intersection(uses) - reachable(module, uses))


def types_in(text):
    return TYPE.findall(ANONYMOUS.sub("", text))


# Each check must be able to fail.
assert against_the_arrows("b", '#include "a/x.hpp"\n#include "c/y.hpp"',
                          {"a": [], "b": ["a"], "c": ["b"]}) == ["c"]
assert types_in("namespace {\nstruct Own {};\n}  // namespace\nclass Grid : Base {\n") == ["Grid"]

source = Path(sys.argv[1])
rows = [line.split("\t") for line in Path(sys.argv[2]).read_text("utf-8").splitlines() if line]
folders = {Path(row[0]).name: Path(row[0]) for row in rows}
uses = {Path(row[0]).name: row[1].split() for row in rows}
folders.update(oracle=source / "oracle")
assert len(folders) > 10
faults, defined_in = [], {}
for module, folder in folders.items():
    for file in sorted(folder.rglob("*.[ch]pp")):
        if {"tests", "windows"}.intersection(file.relative_to(folder).parts):
            continue  # they are never linked with the rest
        text = file.read_text("utf-8")
        faults += [f"{file} includes a header of {other}, which {module} does not use"
                   for other in against_the_arrows(module, text, uses)]
        faults += [f"{name} is defined in both {defined_in[name]} and {file}"
                   for name in types_in(text) if defined_in.setdefault(name, file) != file]
sys.exit("\n".join(faults) or 0)
