"""Usage: build.py TREE FOLDER

Checks the board of a source tree. Only if it passes are its order files written in FOLDER."""
import sys
from pathlib import Path

import check_decks
import check_pins
import check_schematic
import kicad
import layout
import order
import schematic


def build(tree: Path, folder: Path) -> bool:
    layout_file = tree / "pcb/backporch.kicad_pcb"
    drawn = schematic.read(tree / "pcb/backporch.kicad_sch")
    board = layout.read(layout_file)
    copper = kicad.load(layout_file)
    folder.mkdir(parents=True, exist_ok=True)

    checks = {
        "design rules and unconnected pads": kicad.rule_faults(copper, folder / "design-rules.txt"),
        "layout against the schematic": check_schematic.faults(board, drawn),
        "layout against the pin constraints":
            check_pins.faults(board, tree / "constraints/icebreaker.pcf"),
        "layout against the ngspice decks": check_decks.faults(board, tree / "docs/circuit"),
    }
    passed = True
    for name, found in checks.items():
        faults = list(found)
        print(f"{'FAIL' if faults else 'ok  '} {name}", *faults, sep="\n       ")
        passed &= not faults
    if passed:
        kicad.plot(copper, folder / "gerbers")
        kicad.draw_assembly(copper, folder)
        order.write_zip(folder / "gerbers", folder / "backporch-gerbers.zip")
        order.write_parts(drawn, folder / "parts.csv")
        order.write_placement(layout_file, folder / "placement.csv")
    return passed


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    try:
        sys.exit(0 if build(Path(sys.argv[1]), Path(sys.argv[2])) else 1)
    except (OSError, ValueError) as error:
        sys.exit(f"FAIL {error}")
