"""Fits and compares in the real GUI, and checks the spreadsheet, the matrix and the roles.

    results.py PARAVIEW
"""

import sys
import tempfile
from pathlib import Path

import numpy as np
from numpy.testing import assert_allclose
from paraview import simple

from events import (APPLY, PANEL, PROPERTIES, WINDOW, add_filter, check, event, load_state, play,
                    save_state, select_source)

MATRIX = np.array([[2, 0, 0, 1 / 3], [0, 0, -2, 20], [0, 2, 0, 30], [0, 0, 0, 1]])
ROLES = PROPERTIES + "/UnturnedArrays/Table"


def write_scene(path):
    view = simple.CreateView("RenderView")
    simple.AssignViewToLayout(view, simple.CreateLayout("Layout #1"))
    for name, matrix in (("fixed", MATRIX), ("moving", np.eye(4))):
        simple.Show(simple.ProgrammableSource(registrationName=name, Script=f"""
import numpy
points = numpy.random.default_rng(1).normal(size=(9, 3))
output.Points = numpy.c_[points, numpy.ones(9)] @ numpy.transpose({matrix[:3].tolist()})
output.PointData.append(points, "a")
output.PointData.append(points, "b")
"""), view).Representation = "Surface"
    simple.SaveState(str(path))


def session(folder):
    moving = select_source("/0:0/1:0")
    yield load_state(folder / "scene.pvsm") + moving
    # Without a Fit there is no error window, which would fail this test.
    yield add_filter("ApplyTransformation") + APPLY
    yield check(PROPERTIES + "/Report/Report", "plainText",
                "Error: No Fit is connected. Set it, in the GUI with Edit > Change Input.")
    yield event(PANEL + "/Delete", "activate")
    for name in ("FitTransformation", "CompareTransformations", "FitTransformation"):
        yield moving + add_filter(name, "Target") + APPLY
    yield event(PROPERTIES + "/Report/Matrix/Save", "activate")
    yield event(WINDOW + "/SaveMatrix", "filesSelected", folder / "matrix")
    yield event(PANEL + "/SearchBox/SearchLineEdit", "set_string", "Unturned")
    for cell, role in (("0.1", "position"), ("1.1", "unturned")):
        yield event(ROLES, "edit", cell) + event(ROLES, "editAccepted", f"{cell},{role}")
    yield APPLY + save_state(folder / "fitted.pvsm")


def check_results(folder):
    assert_allclose(np.loadtxt(folder / "matrix.xfm.txt"), MATRIX, rtol=0, atol=1e-13)
    simple.ResetSession()
    simple.LoadState(str(folder / "fitted.pvsm"))
    fit = simple.FindSource("FitTransformation2")
    assert list(fit.ArrayRoles) == ["a", "position"] and list(fit.UnturnedArrays) == ["b"]
    (sheet,) = simple.GetViews("SpreadSheetView")
    (shown,) = [display for display in sheet.Representations if display.Visibility]
    assert (shown.Input.SMProxy, shown.Input.Port) == (fit.SMProxy, 1)
    assert " Name" in list(sheet.HiddenColumnLabels)
    # Points without cells, of which a surface shows nothing.
    target = simple.GetDisplayProperties(fit.Target, simple.GetRenderViews()[-1])
    assert target.Visibility and target.Representation == "Point Gaussian", target.Representation


with tempfile.TemporaryDirectory() as scratch:
    files = Path(scratch)
    write_scene(files / "scene.pvsm")
    play(sys.argv[1], files, session(files))
    check_results(files)
