"""Picks pairs in the real GUI with mouse events, unticks one, and checks what was saved.

    picking.py PARAVIEW
"""

import sys
import tempfile
from pathlib import Path

import numpy as np
from numpy.testing import assert_allclose
from paraview import simple

import transformfit
from events import PANEL, PROPERTIES, WINDOW, click_item, event, menu, play

PICKS = PROPERTIES + "/transformfit_picks"
VIEW = (WINDOW + "/centralwidget/MultiViewWidget/CoreWidget/qt_tabwidget_stackedwidget"
        "/MultiViewWidget1/Container/Frame.0/CentralWidgetFrame/Viewport")

# Two balls of radius 1.5, the target partly in front. The view is 6 units and 300 pixels wide.
SHIFT = np.array([0, -1, 2])
SPOTS = np.array([[0, 0], [1, 0.2], [-0.8, 0.6], [0.2, -1], [-0.6, -0.6]])
SLIP = np.array([0.6, 0])  # of the last click
PIXEL = 0.02


def write_scene(path):
    view = simple.CreateRenderView()
    simple.AssignViewToLayout(view, simple.CreateLayout("Layout #1"))
    for name, centre in (("fixed", SHIFT), ("moving", 0 * SHIFT)):
        simple.Show(simple.Sphere(registrationName=name, Center=centre.tolist(), Radius=1.5,
                                  ThetaResolution=60, PhiResolution=60), view)
    simple.Render(view)
    view.CameraPosition, view.CameraFocalPoint, view.CameraViewUp = (0, 0, 20), (0, 0, 0), (0, 1, 0)
    view.CameraParallelProjection, view.CameraParallelScale = 1, 3
    simple.SaveState(str(path))


def click(spot):
    x, y = 0.5 + (spot[0] + PIXEL / 2) / 6, 0.5 - (spot[1] - PIXEL / 2) / 6
    return (event(VIEW, "mousePress", f"({x},{y},1,1,0)") +
            event(VIEW, "mouseRelease", f"({x},{y},1,0,0)"))


def advice_is(text):
    return f'<pqcheck object="{PICKS}/Advice" property="text" arguments="{text}"/>'


def session(folder):
    apply = event(PANEL + "/Accept", "activate")
    dialog = WINDOW + "/SelectInputDialog"
    yield menu("menu_File", "actionFileLoadServerState")
    yield event(WINDOW + "/FileLoadServerStateDialog", "filesSelected", folder / "scene.pvsm")
    yield menu("menuTools", "actionTesting_Window_Size")
    yield click_item(WINDOW + "/pipelineBrowserDock/pipelineBrowser", "/0:0/1:0")
    yield menu("menuFilters/Transform Fit", "AlignByPicking")
    yield event(dialog + "/buttonFrame/Target", "set_boolean", "true")
    yield click_item(dialog + "/pipelineView", "/0:0/0:0")
    yield event(dialog + "/buttonBox/1QPushButton0", "activate")
    yield click((2.5, 2.5))  # a miss
    for index, spot in enumerate(SPOTS):
        yield click(spot) + click(spot + SHIFT[:2] + (index == 4) * SLIP)
    yield apply + advice_is("Press Pick to add pairs.")
    yield click_item(PICKS + "/Table", "/0:0", x=10)  # the tick of the worst
    yield apply + event(PICKS + "/Save", "activate")
    yield event(WINDOW + "/SavePicks", "filesSelected", folder / "picks.csv")
    yield menu("menu_File", "actionFileSaveServerState")
    yield event(WINDOW + "/FileSaveServerStateDialog", "filesSelected", folder / "picked.pvsm")


def check(folder):
    simple.LoadState(str(folder / "picked.pvsm"))
    aligned = simple.FindSource("AlignByPicking1")
    picks = np.reshape(list(aligned.SourcePoints), (-1, 3))
    assert_allclose(picks[:, :2], SPOTS, rtol=0, atol=1.5 * PIXEL)
    # On the front of its own ball, even where the other one hides it.
    assert_allclose(picks[:, 2], np.sqrt(1.5**2 - (picks[:, :2]**2).sum(1)), rtol=0, atol=0.01)
    assert list(aligned.ExcludedPairs) == ["4"], aligned.ExcludedPairs
    expected = np.eye(4)
    expected[:3, 3] = SHIFT
    assert_allclose(transformfit.result(aligned)["TransformationMatrix"], expected, atol=1e-5)
    saved = np.loadtxt(folder / "picks.csv", delimiter=",", skiprows=1)
    assert_allclose(saved[:, 1:4], picks, rtol=0, atol=1e-12)
    assert_allclose(saved[4, 4:6] - saved[4, 1:3], SHIFT[:2] + SLIP, rtol=0, atol=1e-5)


with tempfile.TemporaryDirectory() as scratch:
    files = Path(scratch)
    write_scene(files / "scene.pvsm")
    play(sys.argv[1], files, session(files))
    check(files)
