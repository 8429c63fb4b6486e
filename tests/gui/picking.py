"""Picks pairs in the real GUI with mouse events, undoes some, and checks what was saved.

    picking.py PARAVIEW
"""

import sys
import tempfile
from pathlib import Path

import numpy as np
from numpy.testing import assert_allclose
from paraview import simple

import transformfit
from events import (APPLY, PROPERTIES, REDO, UNDO, WINDOW, add_filter, check, click_item,
                    click_view, event, load_state, menu, play, save_state, select_source)

PICKS = PROPERTIES + "/transformfit_picks"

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
    return click_view(0.5 + (spot[0] + PIXEL / 2) / 6, 0.5 - (spot[1] - PIXEL / 2) / 6)


def pairs_are(count):
    return check(PICKS, "pairCount", count)


def session(folder):
    yield load_state(folder / "scene.pvsm") + menu("menuTools", "actionTesting_Window_Size")
    yield select_source("/0:0/1:0") + add_filter("AlignByPicking", "Target")
    yield click((2.5, 2.5))  # a miss
    for index, spot in enumerate(SPOTS):
        yield click(spot) + click(spot + SHIFT[:2] + (index == 4) * SLIP)
        if index == 2:
            yield APPLY + event(PICKS + "/Pick", "activate")
    # Back through four clicks, an Apply and one more click, and forward again.
    for count in (4, 4, 3, 3, 3, 2):
        yield UNDO + pairs_are(count)
    for count in (3, 3, 3, 4, 4, 5):
        yield REDO + pairs_are(count)
    # The worst is first before any Apply.
    yield click_item(PICKS + "/Table", "/0:0", x=10)
    yield save_state(folder / "picking.pvsm")
    yield APPLY + check(PICKS + "/Advice", "text", "Press Pick to add pairs.")
    yield event(PICKS + "/Save", "activate")
    yield event(WINDOW + "/SavePicks", "filesSelected", folder / "picks.csv")
    yield click_item(PICKS + "/Table", "/1:0", x=60) + event(PICKS + "/Delete", "activate")
    yield pairs_are(4) + event(PICKS + "/Load", "activate")
    yield event(WINDOW + "/LoadPicks", "filesSelected", folder / "picks.csv")
    yield pairs_are(5) + APPLY + event(PICKS + "/SideBySide", "activate")
    yield save_state(folder / "picked.pvsm")


def displays_of(name):
    return [display for view in simple.GetRenderViews() for display in view.Representations
            if display.GetProperty("Input") and display.Visibility and
            display.Input == simple.FindSource(name)]


def check_results(folder):
    simple.ResetSession()
    simple.LoadState(str(folder / "picking.pvsm"))
    (moving,), (fixed,) = displays_of("moving"), displays_of("fixed")
    assert moving.DiffuseColor[0] > moving.DiffuseColor[2], "orange"
    assert fixed.DiffuseColor[0] < fixed.DiffuseColor[2] and fixed.Opacity < 1, "blue"

    simple.ResetSession()
    simple.LoadState(str(folder / "picked.pvsm"))
    (moving,), (fixed,) = displays_of("moving"), displays_of("fixed")
    assert list(moving.DiffuseColor) == list(fixed.DiffuseColor) == [1, 1, 1] and fixed.Opacity == 1
    sides = [(moving in view.Representations, fixed in view.Representations)
             for view in simple.GetRenderViews()]
    assert sides == [(True, False), (False, True)], sides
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
    check_results(files)
