"""Checks carrier.kicad_pcb against its design rules and, if it is clean, writes the files that a board maker takes.

Run it with the Python that came with KiCad 6: python3 gerbers.py FOLDER
"""

import re
import sys
from pathlib import Path

import pcbnew

LAYERS = ["F.Cu", "B.Cu", "F.Mask", "B.Mask", "F.SilkS", "Edge.Cuts"]


def check(board: pcbnew.BOARD, report: Path) -> None:
    pcbnew.WriteDRCReport(board, str(report), pcbnew.EDA_UNITS_MILLIMETRES, True)
    counts = [int(count) for count in re.findall(r"\*\* Found (\d+)", report.read_text(encoding="utf-8"))]
    if not counts or any(counts):
        sys.exit(f"The design-rule check is not clean; see {report}.")


def plot(board: pcbnew.BOARD, folder: Path) -> None:
    plotter = pcbnew.PLOT_CONTROLLER(board)
    options = plotter.GetPlotOptions()
    options.SetOutputDirectory(str(folder))
    options.SetUseGerberProtelExtensions(True)
    options.SetExcludeEdgeLayer(True)
    for layer in LAYERS:
        plotter.SetLayer(board.GetLayerID(layer))
        plotter.OpenPlotfile(layer.replace(".", "_"), pcbnew.PLOT_FORMAT_GERBER, layer)
        plotter.PlotLayer()
    plotter.ClosePlot()


def drill(board: pcbnew.BOARD, folder: Path) -> None:
    writer = pcbnew.EXCELLON_WRITER(board)
    writer.SetFormat(True)
    writer.CreateDrillandMapFilesSet(str(folder), True, False)


def main() -> None:
    if len(sys.argv) not in (2, 3):
        sys.exit("Usage: python3 gerbers.py FOLDER [BOARD]")
    folder = Path(sys.argv[1]).resolve()
    folder.mkdir(parents=True, exist_ok=True)
    board = pcbnew.LoadBoard(sys.argv[2] if len(sys.argv) == 3 else str(Path(__file__).with_name("carrier.kicad_pcb")))
    check(board, folder / "drc.txt")
    plot(board, folder)
    drill(board, folder)
    print(f"The design-rule check is clean. Zip {folder}, and send it to a board maker.")


main()
