"""Finds the nets of a one-sheet schematic from its drawing. KiCad 6 cannot without a display."""
import math
from pathlib import Path

import sexpr
from design import Design, Part

Spot = tuple[int, int]  # in hundredths of a millimetre


class Joins:
    """Sets of spots and of net names that are connected."""

    def __init__(self) -> None:
        self.parent: dict[Spot | str, Spot | str] = {}

    def root(self, item: Spot | str) -> Spot | str:
        while item in self.parent:
            item = self.parent[item]
        return item

    def join(self, one: Spot | str, other: Spot | str) -> None:
        """A name stays at the root of its set."""
        first, second = self.root(one), self.root(other)
        if first == second:
            return
        if isinstance(first, str) and isinstance(second, str):
            raise ValueError(f"the schematic joins {first} to {second}")
        if isinstance(first, str):
            first, second = second, first
        self.parent[first] = second


def spot_of(node: sexpr.Node) -> Spot:
    x, y = node.numbers(2)
    return round(100 * x), round(100 * y)


def pin_spot(symbol: sexpr.Node, pin: sexpr.Node) -> Spot:
    """A library's y runs upwards, and a sheet's downwards."""
    x, y, degrees = symbol.one("at").numbers(3)
    offset = complex(*pin.one("at").numbers(2))
    offset *= complex(math.cos(math.radians(degrees)), math.sin(math.radians(degrees)))
    mirror = symbol.one("mirror").words
    across = -offset.real if "y" in mirror else offset.real
    up = -offset.imag if "x" in mirror else offset.imag
    return round(100 * (x + across)), round(100 * (y - up))


def lies_on(spot: Spot, start: Spot, end: Spot) -> bool:
    return math.dist(start, spot) + math.dist(spot, end) - math.dist(start, end) < 1e-6


def join_wires(sheet: sexpr.Node, joins: Joins) -> None:
    """Wires connect at their ends, and wherever a junction or a label lies on them."""
    taps = [spot_of(tap.one("at")) for tap in sheet.all("junction", "label", "global_label")]
    for wire in sheet.all("wire"):
        start, end = (spot_of(point) for point in wire.one("pts").all("xy"))
        for spot in [end] + [tap for tap in taps if lies_on(tap, start, end)]:
            joins.join(start, spot)
    for label in sheet.all("label", "global_label"):
        prefix = "/" if label.kind == "label" else ""
        joins.join(spot_of(label.one("at")), prefix + label.words[0])


def read(path: Path) -> Design:
    """Raises ValueError for an open pin that is not marked so, and for nets that are shorted."""
    sheet = sexpr.read(path)
    if sheet.all("sheet", "bus"):
        raise ValueError(f"{path} has sub-sheets or buses, which these checks cannot follow")
    library = {entry.words[0]: entry for entry in sheet.one("lib_symbols").all("symbol")}
    design, joins = Design(), Joins()
    join_wires(sheet, joins)

    spots: dict[str, Spot] = {}
    for symbol in sheet.all("symbol"):
        entry = library[(symbol.one("lib_name").words or symbol.one("lib_id").words)[0]]
        pins = [pin for unit in entry.all("symbol") for pin in unit.all("pin")]
        fields = symbol.properties()
        reference = fields["Reference"]
        if entry.all("power"):
            if pins[0].words[0] == "power_in":
                joins.join(pin_spot(symbol, pins[0]), fields["Value"])
            continue
        if reference in design.parts:
            raise ValueError(f"the schematic has two of {reference}")
        fitted = symbol.one("in_bom").words == ["yes"]
        design.parts[reference] = Part(fields["Value"], fields["Footprint"], fields, fitted)
        for pin in pins:
            if pin.words[0] != "no_connect":
                name = f"{reference}.{pin.one('number').words[0]}"
                spots[name] = pin_spot(symbol, pin)
                design.pin_names[name] = pin.one("name").words[0]

    marked_open = {spot_of(mark.one("at")) for mark in sheet.all("no_connect")}
    roots = {name: joins.root(spot) for name, spot in spots.items()}
    for name, root in roots.items():
        if list(roots.values()).count(root) > 1:
            design.nets[name] = root if isinstance(root, str) else f"the net at {root}"
        elif spots[name] not in marked_open:
            raise ValueError(f"{name} leads nowhere in the schematic, and is not marked as open")
    return design
