"""Reads the bracketed lists in which KiCad keeps its files."""
from __future__ import annotations

import re
from dataclasses import dataclass, field
from pathlib import Path

TOKEN = re.compile(r'"((?:\\.|[^"\\])*)"|([()])|([^\s()"]+)')


@dataclass
class Node:
    """(kind word... (child ...)...)"""

    kind: str = ""
    words: list[str] = field(default_factory=list)
    children: list[Node] = field(default_factory=list)

    def all(self, *kinds: str) -> list[Node]:
        return [child for child in self.children if child.kind in kinds]

    def one(self, kind: str) -> Node:
        """The first such child, or an empty node."""
        return next(iter(self.all(kind)), Node())

    def numbers(self, count: int) -> list[float]:
        """The first words as numbers. KiCad leaves out those at the end that are zero."""
        return ([float(word) for word in self.words[:count]] + [0.0] * count)[:count]

    def properties(self) -> dict[str, str]:
        """Older layouts keep a reference and a value as fp_text."""
        found = {text.words[0].title(): text.words[1] for text in self.all("fp_text")}
        return found | {entry.words[0]: entry.words[-1] for entry in self.all("property")}


def read(path: Path) -> Node:
    stack = [Node()]
    for match in TOKEN.finditer(path.read_text(encoding="utf-8")):
        quoted, bracket, bare = match.groups()
        if bracket == "(":
            stack.append(Node())
            stack[-2].children.append(stack[-1])
        elif bracket == ")":
            stack.pop()
        elif bare and not stack[-1].kind:
            stack[-1].kind = bare
        else:
            stack[-1].words.append(bare or quoted)
        if not stack:
            break
    if len(stack) != 1 or not stack[0].children:
        raise ValueError(f"{path} is not a whole KiCad file")
    return stack[0].children[0]
