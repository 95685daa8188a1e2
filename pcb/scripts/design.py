"""What a schematic and a layout have in common: parts, and the net of each pin."""
from dataclasses import dataclass, field

Point = tuple[float, float]


@dataclass
class Part:
    value: str
    footprint: str
    fields: dict[str, str]
    fitted: bool  # False for what is only copper: test points, jumpers and holes


@dataclass
class Design:
    """A pin is written "U1.22". One that leads nowhere has no entry in `nets`."""

    parts: dict[str, Part] = field(default_factory=dict)
    nets: dict[str, str] = field(default_factory=dict)
    pin_names: dict[str, str] = field(default_factory=dict)
    places: dict[str, Point] = field(default_factory=dict)  # of pads, in mm with y downwards

    def pins_on(self, net: str | None) -> set[str]:
        return {pin for pin, its_net in self.nets.items() if its_net == net}


def part_of(pin: str) -> str:
    return pin.split(".")[0]


def split_reference(reference: str) -> tuple[str, int]:
    """R10 gives ("R", 10), which sorts as people expect."""
    letters = reference.rstrip("0123456789")
    return letters, int(reference[len(letters):] or 0)
