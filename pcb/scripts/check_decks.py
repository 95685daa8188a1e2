"""The layout against the ngspice decks: the same parts and values, joined in the same way."""
import math
import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from design import Design, part_of

# The nodes at which a deck meets a converter, a socket or a supply, and a pin on each.
ANCHORS = {
    "output.cir": {"0": "J1.2", "iouta": "U1.22", "fs_adj": "U1.18", "video": "J1.1"},
    "input.cir": {"0": "J2.2", "video": "J2.1", "ain": "U4.27", "centre": "U4.21",
                  "supply": "U4.28"},
}
SHARED_NODES = ("0", "supply")  # these also have parts that the deck leaves out
AMPLIFIER_PINS = ("3", "4", "1")  # in the order of parts.lib: plus, minus, out
MULTIPLIERS = {"p": 1e-12, "n": 1e-9, "u": 1e-6, "k": 1e3, "": 1.0}


def quantity(text: str) -> float:
    """Of "2.37k", or of "henries={1.5u * l_off(1)}"."""
    match = re.match(r"(?:\w+=)?\{?([\d.]+)([pnuk]?)", text)
    return float(match[1]) * MULTIPLIERS[match[2]] if match else math.nan


def read_deck(path: Path) -> tuple[dict[str, set[str]], dict[str, str]]:
    """The terminals at each node, and the value of each part. A part has a reference for a name."""
    nodes: dict[str, set[str]] = defaultdict(set)
    values = {}
    for line in path.read_text(encoding="utf-8").split("\n.control")[0].splitlines():
        match = re.match(r"X?((?:R|RV|C|L|U)\d+)\s+(.*)", line)
        if not match:
            continue
        reference, words = match[1], match[2].split()
        if reference.startswith("U"):
            for node, pin in zip(words, AMPLIFIER_PINS):
                nodes[node].add(f"{reference}.{pin}")
            values[reference] = words[3]
        else:
            for node in words[:2]:
                nodes[node].add(reference)
            values[reference] = words[3 if reference.startswith("L") else 2]
    return nodes, values


def terminal(pin: str) -> str:
    """Resistors, capacitors and inductors may be either way round."""
    return pin if pin.startswith("U") else part_of(pin)


def same_value(reference: str, simulated: str, fitted: str) -> bool:
    if reference.startswith("U"):
        return simulated.upper() == fitted
    return reference.startswith("RV") or math.isclose(quantity(simulated), quantity(fitted))


def deck_faults(board: Design, path: Path) -> Iterator[str]:
    nodes, values = read_deck(path)
    for reference, value in values.items():
        fitted = board.parts[reference].value if reference in board.parts else "missing"
        if not same_value(reference, value, fitted):
            yield f"{reference} is {fitted} on the board and {value} in {path.name}"

    anchors = ANCHORS[path.name]
    yield from (f"{path.name} has no node {node}" for node in anchors if node not in nodes)
    on_nets: dict[str, set[str]] = defaultdict(set)
    for pin, net in board.nets.items():
        if part_of(pin) in values or re.match(r"(R|C|L)\d", pin):
            on_nets[net].add(terminal(pin))
    simulated = set().union(*nodes.values())
    for node, wanted in nodes.items():
        nets = [board.nets.get(anchors[node], "")] if node in anchors else list(on_nets)
        found = [on_nets[net] & simulated if node in SHARED_NODES else on_nets[net] for net in nets]
        if wanted not in found:
            yield (f"node {node} of {path.name} joins {', '.join(sorted(wanted))}, "
                   "and the board has no such net")


def faults(board: Design, folder: Path) -> Iterator[str]:
    for name in ANCHORS:
        yield from deck_faults(board, folder / name)
