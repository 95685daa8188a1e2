"""The layout against the iCEBreaker: where its sockets are, and what the gateware puts on them."""
import math
import re
from collections.abc import Iterator
from pathlib import Path

from design import Design, part_of

PITCH = 2.54
SIGNAL_PINS = (1, 2, 3, 4, 7, 8, 9, 10)

# The FPGA's pins behind the signal pins of PMOD1A, PMOD1B and PMOD2, by the plug that meets each.
SOCKETS = {
    "J3": (4, 2, 47, 45, 3, 48, 46, 44),
    "J4": (43, 38, 34, 31, 42, 36, 32, 28),
    "J5": (27, 25, 21, 19, 26, 23, 20, 18),
}
SUPPLIES = {
    "GND": "J3.5 J3.11 J4.5 J4.11 J5.5 J5.11 J5.16",
    "+3V3": "J3.6 J3.12 J4.6 J4.12",
    "+5V": "J5.15",
}

# Where each signal of the constraints must arrive. The converters' pins go by their names.
ENDS = {f"adc[{bit}]": ("U4", f"D{bit}") for bit in range(8)}
ENDS |= {f"dac[{bit}]": ("U1", f"D{bit}") for bit in range(10)}
ENDS |= {"adc_clock": ("U4", "CLK"), "dac_clock": ("U1", "CLOCK")}
ENDS |= {signal: ("J6", f"Pin_{2 * row + 1}")
         for row, signal in enumerate(("sync_n", "blank_n", "burst_gate", "line_switch"))}


def reached_from(board: Design, start: str) -> set[str]:
    """The pins on a pin's net, and those beyond one resistor or one jumper as it is made."""
    pins = board.pins_on(board.nets.get(start))
    for pin in list(pins):
        if re.fullmatch(r"(R|JP)\d+\.[12]", pin):
            pins |= board.pins_on(board.nets.get(f"{part_of(pin)}.{3 - int(pin[-1])}"))
    return pins


def signal_faults(board: Design, constraints: Path) -> Iterator[str]:
    text = constraints.read_text(encoding="utf-8")
    fpga_pins = dict(re.findall(r"^set_io\s+(?:-\S+\s+(?:yes\s+|no\s+)?)*(\S+)\s+(\d+)", text,
                                re.MULTILINE))
    plugs = {str(fpga_pin): f"{plug}.{pin}" for plug, behind in SOCKETS.items()
             for pin, fpga_pin in zip(SIGNAL_PINS, behind)}
    for signal, (part, name) in ENDS.items():
        plug = plugs.get(fpga_pins.get(signal, ""))
        if not plug:
            yield f"{constraints.name} does not put {signal} on a PMOD"
        elif not any(part_of(pin) == part and board.pin_names[pin] == name
                     for pin in reached_from(board, plug)):
            yield f"{signal} is on {plug}, which does not lead to {name} of {part}"


def wanted_places() -> Iterator[tuple[str, str, float, float]]:
    """A pin, another that it is measured from, and how far right and down it lies, from above.

    The iCEBreaker is below J3 and J4, and to the left of J5. Pins 1 to 6 are the upper row of a
    right-angle connector, so their pads are the further from the edge."""
    for index in range(12):
        along, row = PITCH * (index % 6), PITCH * (index // 6)
        yield f"J3.{index + 1}", "J3.1", along, row
        yield f"J4.{index + 1}", "J3.1", along + 9 * PITCH, row
        yield f"J5.{index + 1}", "J5.1", row, along
    yield "J5.15", "J5.1", 0, 7 * PITCH
    yield "J5.16", "J5.1", PITCH, 7 * PITCH


def faults(board: Design, constraints: Path) -> Iterator[str]:
    yield from signal_faults(board, constraints)
    for net, pins in SUPPLIES.items():
        yield from (f"{pin} is not on {net}" for pin in pins.split() if board.nets.get(pin) != net)
    for pin, origin, right, down in wanted_places():
        x, y = board.places.get(origin, (math.nan, math.nan))
        miss = math.dist(board.places.get(pin, (math.nan, math.nan)), (x + right, y + down))
        if not miss < 0.01:
            yield f"{pin} is {miss:.2f} mm from where the iCEBreaker needs it"
