"""The work that KiCad itself does: design rules, Gerbers and drills. It needs no display."""
import re
from collections.abc import Iterator
from pathlib import Path

import pcbnew
import wx

LAYERS = ("F.Cu", "In1.Cu", "In2.Cu", "B.Cu", "F.Mask", "B.Mask", "F.SilkS", "B.SilkS", "F.Paste",
          "Edge.Cuts")
NO_DRILL_MARKS = 0
# KiCad 9 has the shorter name.
MILLIMETRES = getattr(pcbnew, "EDA_UNITS_MM", None) or pcbnew.EDA_UNITS_MILLIMETRES

wx.Log.SetLogLevel(wx.LOG_Warning)  # KiCad 9 chatters while it loads a board


def load(path: Path) -> pcbnew.BOARD:
    """The rules come from the project file beside it. The zones are filled afresh."""
    board = pcbnew.LoadBoard(str(path.resolve()))
    pcbnew.ZONE_FILLER(board).Fill(board.Zones())
    return board


def rule_faults(board: pcbnew.BOARD, report: Path) -> Iterator[str]:
    """Warnings and unconnected pads count too."""
    report.unlink(missing_ok=True)
    pcbnew.WriteDRCReport(board, str(report.resolve()), MILLIMETRES, True)
    text = report.read_text(encoding="utf-8")
    entries = re.findall(r"^\[.*(?:\n +.*)*", text, re.MULTILINE)
    counts = re.findall(r"^\*\* Found (\d+) ", text, re.MULTILINE)
    if not counts or sum(map(int, counts)) != len(entries):
        raise ValueError(f"{report} is not a report that these checks understand")
    for entry in entries:
        # Later versions also compare footprints with their own edition of the libraries.
        if not entry.startswith("[lib_footprint"):
            yield " ".join(entry.split())


def draw_assembly(board: pcbnew.BOARD, folder: Path) -> None:
    """Writes backporch-assembly.pdf, at full size: every part's outline and reference."""
    plotter = pcbnew.PLOT_CONTROLLER(board)
    options = plotter.GetPlotOptions()
    options.SetOutputDirectory(str(folder.resolve()))
    options.SetPlotFrameRef(False)
    options.SetPlotValue(False)
    options.SetSketchPadsOnFabLayers(True)
    plotter.SetLayer(pcbnew.F_Fab)
    plotter.OpenPlotfile("assembly", pcbnew.PLOT_FORMAT_PDF, "Assembly")
    for layer in (pcbnew.F_Fab, pcbnew.Edge_Cuts):
        plotter.SetLayer(layer)
        plotter.PlotLayer()
    plotter.ClosePlot()


def plot(board: pcbnew.BOARD, folder: Path) -> None:
    """Writes Gerbers and drills, measured from the layout's drill origin."""
    plotter = pcbnew.PLOT_CONTROLLER(board)
    options = plotter.GetPlotOptions()
    options.SetOutputDirectory(str(folder.resolve()))
    options.SetPlotFrameRef(False)
    options.SetDrillMarksType(NO_DRILL_MARKS)
    options.SetUseAuxOrigin(True)
    options.SetUseGerberProtelExtensions(True)
    options.SetUseGerberX2format(False)
    options.SetIncludeGerberNetlistInfo(False)
    options.SetSubtractMaskFromSilk(True)
    for name in LAYERS:
        plotter.SetLayer(board.GetLayerID(name))
        plotter.OpenPlotfile(name.replace(".", "_"), pcbnew.PLOT_FORMAT_GERBER, name)
        if not plotter.PlotLayer():
            raise ValueError(f"KiCad could not plot {name}")
    plotter.ClosePlot()

    drills = pcbnew.EXCELLON_WRITER(board)
    drills.SetOptions(False, False, board.GetDesignSettings().GetAuxOrigin(), False)
    drills.SetFormat(True)
    drills.CreateDrillandMapFilesSet(str(folder.resolve()), True, False)
