"""Usage: planted_faults.py TREE

Plants one fault at a time in a copy of the board's files. Each must fail the board's build with a
message that names it, and leave no order files."""
import contextlib
import io
import re
import shutil
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import pcbnew

from build import build

Fault = Callable[[Path], None]
LAYOUT, SCHEMATIC = "pcb/backporch.kicad_pcb", "pcb/backporch.kicad_sch"
CONSTRAINTS = "constraints/icebreaker.pcf"


def replace(name: str, changes: dict[str, str]) -> Fault:
    """Makes all the changes at once, so that two texts can be swapped."""
    def plant(tree: Path) -> None:
        text = (tree / name).read_text(encoding="utf-8")
        if not all(old in text for old in changes):
            raise LookupError(f"{name} no longer has all of {list(changes)}")
        changed = re.sub("|".join(map(re.escape, changes)), lambda old: changes[old[0]], text)
        (tree / name).write_text(changed, encoding="utf-8")
    return plant


def swap(name: str, one: str, other: str) -> Fault:
    return replace(name, {one: other, other: one})


def in_layout(edit: Callable[[pcbnew.BOARD], None]) -> Fault:
    def plant(tree: Path) -> None:
        board = pcbnew.LoadBoard(str(tree / LAYOUT))
        edit(board)
        pcbnew.SaveBoard(str(tree / LAYOUT), board)
    return plant


def swap_dac_pads(board: pcbnew.BOARD) -> None:
    one, other = (board.FindFootprintByReference("U1").FindPadByNumber(pin) for pin in "12")
    nets = one.GetNetCode(), other.GetNetCode()
    one.SetNetCode(nets[1])
    other.SetNetCode(nets[0])


def cut_track(board: pcbnew.BOARD) -> None:
    next(track for track in board.GetTracks()
         if track.GetNetname() == "/VIDEO_IN").SetLayer(pcbnew.B_Cu)


def widen_tracks(board: pcbnew.BOARD) -> None:
    for track in board.GetTracks():
        if track.GetNetname() == "/ADC_D1":
            track.SetWidth(pcbnew.FromMM(0.7))


def move_plug(board: pcbnew.BOARD) -> None:
    plug = board.FindFootprintByReference("J4")
    plug.SetX(plug.GetX() + pcbnew.FromMM(0.1))


FAULTS: list[tuple[str, Fault, str]] = [
    ("two pins swapped in the layout", in_layout(swap_dac_pads),
     "U1.1 is on /DAC_D8 in the layout and on /DAC_D9 in the schematic"),
    ("two pins swapped in the schematic", swap(SCHEMATIC, '(number "27"', '(number "28"'),
     "U4.27 is on /AIN in the layout and on +3.3VA in the schematic"),
    ("two pins swapped in the constraints", swap(CONSTRAINTS, "adc[0]", "adc[1]"),
     "adc[0] is on J3.2, which does not lead to D0 of U4"),
    ("two pins swapped in a deck",
     replace("docs/circuit/output.cir", {"XU2 filtered feedback": "XU2 feedback filtered"}),
     "node filtered of output.cir"),
    ("a value changed in a deck", replace("docs/circuit/input.cir", {"{330p": "{390p"}),
     "C22 is 330p on the board"),
    ("a part left out of a deck", replace("docs/circuit/output.cir", {"\nC3 ": "\n*C3 "}),
     "node middle of output.cir"),
    ("a cut track", in_layout(cut_track), "[unconnected_items]"),
    ("tracks too close", in_layout(widen_tracks), "[clearance]"),
    ("a plug out of place", in_layout(move_plug), "J4.1 is 0.10 mm from where"),
]


def is_caught(tree: Path, fault: Fault, message: str) -> bool:
    with tempfile.TemporaryDirectory() as scratch:
        copy, printed = Path(scratch), io.StringIO()
        for folder in ("pcb", "constraints", "docs/circuit"):
            shutil.copytree(tree / folder, copy / folder)
        fault(copy)
        with contextlib.redirect_stdout(printed):
            passed = build(copy, copy / "out")
        return not passed and message in printed.getvalue() and not any(copy.glob("out/*.zip"))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    results = []
    for what, planted, wanted in FAULTS:
        results.append(is_caught(Path(sys.argv[1]).resolve(), planted, wanted))
        print(f"ok   refuses {what}" if results[-1] else f"FAIL {what} is not reported as {wanted}")
    sys.exit(0 if all(results) else 1)
