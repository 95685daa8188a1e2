"""The layout against the schematic."""
from collections.abc import Iterator

from design import Design


def faults(board: Design, drawn: Design) -> Iterator[str]:
    for reference in sorted(board.parts.keys() | drawn.parts.keys()):
        placed, wanted = board.parts.get(reference), drawn.parts.get(reference)
        if not placed or not wanted:
            yield f"{reference} is missing from the {'schematic' if placed else 'layout'}"
            continue
        for what in ("value", "footprint", "fitted"):
            if getattr(placed, what) != getattr(wanted, what):
                yield (f"{reference}: {what} is {getattr(placed, what)} in the layout and "
                       f"{getattr(wanted, what)} in the schematic")
        if wanted.fitted and not (wanted.fields.get("Manufacturer") and wanted.fields.get("MPN")):
            yield f"{reference} has no Manufacturer and MPN in the schematic"

    # KiCad makes up the names of unlabelled nets, so a net is known by the pins on it.
    for pin in sorted(board.nets.keys() | drawn.nets.keys()):
        placed_net, drawn_net = board.nets.get(pin), drawn.nets.get(pin)
        if not placed_net or not drawn_net:
            yield f"{pin} is open in the {'schematic' if placed_net else 'layout'} only"
        elif placed_net != drawn_net and board.pins_on(placed_net) != drawn.pins_on(drawn_net):
            yield f"{pin} is on {placed_net} in the layout and on {drawn_net} in the schematic"
