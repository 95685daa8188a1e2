"""Reads the parts and pads of a layout. That its copper joins them is for the design rules."""
import cmath
import math
from pathlib import Path

import sexpr
from design import Design, Part


def read(path: Path) -> Design:
    design = Design()
    for footprint in sexpr.read(path).all("footprint"):
        fields = footprint.properties()
        reference = fields["Reference"]
        if reference in design.parts:
            raise ValueError(f"the layout has two of {reference}")
        fitted = "exclude_from_bom" not in footprint.one("attr").words
        design.parts[reference] = Part(fields["Value"], footprint.words[0], fields, fitted)

        x, y, degrees = footprint.one("at").numbers(3)
        turn = cmath.rect(1, -math.radians(degrees))
        for pad in footprint.all("pad"):
            pin = f"{reference}.{pad.words[0]}"
            place = complex(x, y) + turn * complex(*pad.one("at").numbers(2))
            design.places[pin] = (place.real, place.imag)
            design.pin_names[pin] = "".join(pad.one("pinfunction").words)
            net = "".join(pad.one("net").words[-1:])
            if net and not net.startswith("unconnected-"):
                if design.nets.setdefault(pin, net) != net:
                    raise ValueError(f"the pads of {pin} are on different nets in the layout")
    return design
