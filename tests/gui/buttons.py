"""Presses each button of the panels in the real GUI, then loads its state and replays its trace.

    buttons.py PARAVIEW
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from numpy.testing import assert_allclose
from paraview import simple

import transformfit
from events import (APPLY, START_TRACE, add_filter, menu, open_files, play, press, run_python,
                    save_state, select_source)

sys.path.append(str(Path(__file__).parents[2] / "examples"))
import samples  # noqa: E402

SCANS = list(samples.views())[:3]
SAVED = ("merged.ply", "poses.csv", "bend.vtt", "groups.csv")
MARKERS = np.array([(0, 0), (4, 0), (0, 3), (1, 1), (5, 2)])
PICTURES = {"ScorePlot": "RenderView", "WarpByVector": "RenderView",
            "OutlineHistogram": "XYChartView", "UnwrapAngles": "XYChartView"}


def write_files(folder):
    for index, points in enumerate(SCANS):
        (folder / f"scan{index}.vtk").write_text(
            "# vtk DataFile Version 3.0\nscan\nASCII\nDATASET POLYDATA\n"
            f"POINTS {len(points)} double\n" + "".join(f"{x} {y} {z}\n" for x, y, z in points))
    (folder / "four.tps").write_text("".join(
        f"LM=3\n0 0\n4 0\n{x} {y}\nID={x}\n" for x, y in ((1, 2), (2, 3), (5, 2), (3, 1))))
    noise = np.random.default_rng(1).normal(0, 0.01, (3, *MARKERS.shape))
    (folder / "long.csv").write_text("t,x,y\n" + "".join(
        f"{t},{x},{y}\n" for t in range(3) for x, y in MARKERS + noise[t] + (t, 0)))
    for name, points in (("from", MARKERS), ("to", MARKERS + noise[0])):
        (folder / f"{name}.fcsv").write_text("".join(
            f"{index},{x},{y},0\n" for index, (x, y) in enumerate(points)).join(
                ("# Markups fiducial file version = 4.11\n# CoordinateSystem = LPS\n"
                 "# columns = id,x,y,z\n", "")))


def add(name):
    return menu("menuFilters/Transform Fit", name)


def traced(name, assignment):
    """ParaView 6 records a property that the shell sets only if it is told to."""
    return (f"from paraview import smtrace; change = smtrace.PropertiesModified({name}.SMProxy); "
            f"{name}.{assignment}; change.finalize(); ")


def session(folder):
    yield START_TRACE
    yield open_files(folder / "to.fcsv") + APPLY + open_files(folder / "from.fcsv") + APPLY
    yield add_filter("FitWarp", "Target") + APPLY + press("SaveWarp", folder / "bend.vtt")

    yield open_files(folder / "four.tps") + APPLY + add("AlignShapes") + APPLY
    yield press("ReadAllSpecimens") + press("PlotScores") + press("ShowMode")

    yield open_files(folder / "scan..vtk") + APPLY
    yield add("RegisterScans") + APPLY + press("GroupTimeSteps")
    yield press("SaveMerged", folder / "merged.ply") + press("SavePoses", folder / "poses.csv")

    yield run_python(
        "part = MeasureDeviation(Input=Sphere(Radius=0.51), Target=Sphere(), Tolerance=0.1); "
        "Show(part)")
    yield press("PlotHistogram")
    reader = f"reader = LandmarkReader(FileName='{folder / 'long.csv'}'); "
    fit = "fit = FitTransformation(Input=reader, Target=FindSource('to.fcsv')); "
    yield run_python(reader + fit + traced("fit", "GroupArray = 't'") + "Show(fit)")
    yield press("SaveFits", folder / "groups.csv")
    yield run_python(reader + traced("reader", "TimeColumn = 't'") + fit + "Show(fit)")
    yield press("PlotOverTime") + select_source("/0:0/0:0")
    yield run_python("from paraview import smtrace; "
                     f"open('{folder / 'recorded.py'}', 'w').write(smtrace.stop_trace())")
    yield save_state(folder / "done.pvsm")


def check_files(folder):
    merged = simple.OpenDataFile(str(folder / "merged.ply"))
    assert len(transformfit.points(merged)) == sum(map(len, SCANS))
    assert len((folder / "poses.csv").read_text().splitlines()) == 1 + len(SCANS)
    groups = transformfit.table(simple.CSVReader(FileName=str(folder / "groups.csv")))
    assert_allclose(groups["M14"], (0, -1, -2), atol=0.05)
    warped = simple.ApplyTransformation(Input=transformfit.source(folder / "from.fcsv"),
                                        Fit=simple.OpenDataFile(str(folder / "bend.vtt")))
    assert_allclose(transformfit.points(warped),
                    transformfit.points(transformfit.source(folder / "to.fcsv")), atol=0.05)


def check_state(folder):
    simple.LoadState(str(folder / "done.pvsm"))
    shown = {(display.Input.GetXMLLabel().replace(" ", ""), view.GetXMLName())
             for view in simple.GetViews() for display in view.Representations
             if display.GetProperty("Input") and display.Visibility}
    assert shown >= set(PICTURES.items()), shown
    # With the spreadsheet they are six. Each took half of the largest, so none is four splits deep.
    cells = [simple.GetLayout(view).GetViewLocation(view) for view in simple.GetViews()
             if view.GetXMLName() in PICTURES.values()]
    assert len(cells) == 5 and max(cells) < 15, cells
    assert "4 specimens" in transformfit.result(simple.FindSource("AlignShapes1"))["Summary"]
    for view in simple.GetViews():  # Those that are left at the exit upset the X server.
        simple.Delete(view)


def check_trace(folder):
    written = {name: (folder / name).read_bytes() for name in SAVED}
    for name in SAVED:
        (folder / name).unlink()
    (folder / "replay.py").write_text(
        (folder / "recorded.py").read_text() +
        "\nprint([source.GetXMLLabel().replace(' ', '') for source in GetSources().values()])"
        "\nfor view in GetViews(): Delete(view)")
    run = subprocess.run([os.environ["PVPYTHON"], "--dr", str(folder / "replay.py")], timeout=240,
                         text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    assert run.returncode == 0 and all(kind in run.stdout for kind in PICTURES), run.stdout
    for name, content in written.items():
        assert (folder / name).read_bytes() == content, name


with tempfile.TemporaryDirectory() as scratch:
    files = Path(scratch)
    write_files(files)
    play(sys.argv[1], files, session(files))
    check_state(files)
    check_files(files)
    check_trace(files)
