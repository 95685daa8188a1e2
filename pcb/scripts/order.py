"""Writes the files that a board maker and an assembler ask for."""
import csv
import zipfile
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

import sexpr
from design import Design, split_reference

# Not on the board, but needed to plug it in.
LOOSE_PARTS = [
    ["for the iCEBreaker", "1", "PMOD2 and 5 V", "", "Sullins", "PRPC008DAAN-RC",
     "Pin header, 2 x 8, 2.54 mm, straight; pull out its seventh pair of pins"],
    ["cable", "1", "16-way ribbon", "", "Assmann WSW", "H3CCS-1606G",
     "Socket to socket, 2.54 mm, straight through, 15 cm at most"],
]


def write_csv(path: Path, header: str, rows: Iterable[list[str]]) -> None:
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([header.split(","), *rows])


def write_parts(drawn: Design, path: Path) -> None:
    """A row for each maker's part."""
    groups = defaultdict(list)
    for reference in sorted(drawn.parts, key=split_reference):
        if drawn.parts[reference].fitted:
            groups[drawn.parts[reference].fields["MPN"]].append(reference)
    rows = []
    for number, references in groups.items():
        parts = [drawn.parts[reference] for reference in references]
        values = ", ".join(dict.fromkeys(part.value for part in parts))
        rows.append([",".join(references), str(len(parts)), values,
                     parts[0].footprint.split(":")[-1], parts[0].fields["Manufacturer"], number,
                     parts[0].fields.get("Rating", "")])
    write_csv(path, "Designator,Quantity,Value,Footprint,Manufacturer,MPN,Description",
              rows + LOOSE_PARTS)


def write_placement(layout: Path, path: Path) -> None:
    """Surface-mount parts, in mm from the Gerbers' origin with y upwards."""
    board = sexpr.read(layout)
    left, bottom = board.one("setup").one("aux_axis_origin").numbers(2)
    rows = []
    for footprint in board.all("footprint"):
        if "smd" in footprint.one("attr").words:
            x, y, degrees = footprint.one("at").numbers(3)
            side = "top" if footprint.one("layer").words == ["F.Cu"] else "bottom"
            rows.append([footprint.properties()["Reference"], f"{x - left:.3f}",
                         f"{bottom - y:.3f}", side, f"{degrees % 360:g}"])
    write_csv(path, "Designator,Mid X,Mid Y,Layer,Rotation",
              sorted(rows, key=lambda row: split_reference(row[0])))


def write_zip(folder: Path, path: Path) -> None:
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for file in sorted(folder.iterdir()):
            archive.write(file, file.name)
