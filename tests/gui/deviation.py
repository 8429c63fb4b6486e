"""Goes from two open datasets to a tolerance map in the real GUI, and checks what it shows.

    deviation.py PARAVIEW
"""

import sys
import tempfile
from pathlib import Path

import numpy as np
from numpy.testing import assert_allclose
from paraview import simple

import transformfit
from events import (APPLY, PROPERTIES, add_filter, event, load_state, play, save_state,
                    select_source)


def write_scene(path):
    view = simple.CreateView("RenderView")
    simple.AssignViewToLayout(view, simple.CreateLayout("Layout #1"))
    simple.Show(simple.Box(registrationName="design", XLength=3, YLength=2), view)
    simple.Show(simple.Box(registrationName="part", XLength=3, YLength=2, Center=[1, 2, 3]), view)
    simple.SaveState(str(path))


def session(folder):
    yield load_state(folder / "scene.pvsm") + select_source("/0:0/1:0")
    yield add_filter("RegisterPointClouds", "Target") + APPLY
    yield event(PROPERTIES + "/MeasureDeviation/Button", "activate") + APPLY
    yield event(PROPERTIES + "/Tolerance/DoubleLineEdit0", "set_string", "0.25") + APPLY
    yield save_state(folder / "measured.pvsm")


def check(folder):
    simple.LoadState(str(folder / "measured.pvsm"))
    measured, view = simple.FindSource("MeasureDeviation1"), simple.GetRenderViews()[-1]
    assert measured.Input == simple.FindSource("RegisterPointClouds1")
    assert measured.Target == measured.Input.Target != measured.Input.Input
    assert transformfit.result(measured)["ShareInTolerance"] == 1
    shown = [display for display in view.Representations
             if display.GetProperty("Input") and display.Visibility]
    assert [display.Input.Port for display in shown] == [0, 4], shown
    assert {display.Input.SMProxy for display in shown} == {measured.SMProxy}
    assert list(shown[0].ColorArrayName) == ["POINTS", "Deviation"]
    stops = np.reshape(list(shown[0].LookupTable.RGBPoints), (-1, 4))
    assert_allclose(stops[:, 0], (-0.5, -0.25, -0.25, 0.25, 0.25, 0.5), atol=1e-5)


with tempfile.TemporaryDirectory() as scratch:
    files = Path(scratch)
    write_scene(files / "scene.pvsm")
    play(sys.argv[1], files, session(files))
    check(files)
