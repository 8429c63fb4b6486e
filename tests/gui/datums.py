"""Clicks three datums in the real GUI, aligns on them, saves a report and selects a defect.

    datums.py PARAVIEW
"""

import base64
import re
import sys
import tempfile
from pathlib import Path

import numpy as np
from numpy.testing import assert_allclose
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOImage import vtkPNGReader

import transformfit
from events import (APPLY, PROPERTIES, WINDOW, add_filter, check, click_item, click_view, event,
                    load_state, menu, play, press, run_python, save_state, select_source)

# A 3 by 2 by 1 box that is 1% too large, with a dent at the back.
SCAN = """
import numpy
random = numpy.random.default_rng(1)
points = random.uniform(-0.5, 0.5, (30000, 3))
points[range(30000), random.integers(0, 3, 30000)] = random.choice((-0.5, 0.5), 30000)
points *= (3.03, 2.02, 1.01)
points[numpy.linalg.norm(points - (0.5, 0, -0.5), axis=1) < 0.3, 2] += 0.15
output.Points = points + random.normal(0, 0.001, points.shape)
"""
SHEET = (WINDOW + "/centralwidget/MultiViewWidget/CoreWidget/qt_tabwidget_stackedwidget"
         "/MultiViewWidget1/Container/Frame.2/CentralWidgetFrame/Viewport"
         "/1pqSpreadSheetViewWidget0")


def write_scene(path):
    view = simple.CreateRenderView()
    simple.AssignViewToLayout(view, simple.CreateLayout("Layout #1"))
    simple.ProgrammableSource(registrationName="scan", Script=SCAN)
    simple.Show(simple.Box(registrationName="design", XLength=3, YLength=2), view)
    simple.Render(view)
    view.CameraPosition, view.CameraFocalPoint = (9, 9, 9), (1.5, 1, 0.5)
    view.CameraViewUp = (0, 0, 1)
    view.CameraParallelProjection, view.CameraParallelScale = 1, 2
    simple.SaveState(str(path))


def session(folder):
    yield load_state(folder / "scene.pvsm") + menu("menuTools", "actionTesting_Window_Size")
    yield select_source("/0:0/0:0") + menu("menuFilters/Transform Fit", "MarkDatums")
    yield click_view(0.02, 0.98)  # a miss
    for datum, spot in enumerate(((0.5, 0.42), (0.6, 0.53), (0.4, 0.53))):  # round the corner
        yield check(f"{PROPERTIES}/Marks/Datum{datum + 1}", "checked", "true") + click_view(*spot)
    yield select_source("/0:0/1:0") + add_filter("RegisterPointClouds", "Target", "/0:0/0:0/0:0")
    yield APPLY + event(PROPERTIES + "/MeasureDeviation/Button", "activate")
    yield event(PROPERTIES + "/Tolerance/DoubleLineEdit0", "set_string", "0.05") + APPLY
    yield press("SaveReport", folder / "report.html")
    yield event(PROPERTIES + "/DefectList/Button", "activate")
    yield click_item(SHEET, "/0:2", 10) + press("ShowOnTarget")
    yield run_python(
        "part = FindSource('MeasureDeviation1').SMProxy.GetSelectionOutput(0); "
        "part.UpdatePipeline(); count = part.GetDataInformation().GetNumberOfPoints(); "
        f"open('{folder / 'selected'}', 'w').write(str(count))")
    yield save_state(folder / "done.pvsm")


def check_results(folder):
    simple.LoadState(str(folder / "done.pvsm"))
    aligned, measured = map(simple.FindSource, ("RegisterPointClouds1", "MeasureDeviation1"))
    result = transformfit.result(aligned)
    assert result["DatumMotions"].tolist() == [3, 2, 1]
    assert_allclose(result["Coefficients"][:3], (-0.015, -0.01, -0.005), atol=3e-4)
    defects = transformfit.table(measured[2])
    assert [int((folder / "selected").read_text())] == defects["NumberOfPoints"].tolist()
    assert simple.GetRenderViews()[0].CameraPosition[2] < -1, "It has not turned to the dent."
    assert len(simple.GetRenderViews()) == 2 and len(simple.GetLayouts()) == 1

    pictures = re.findall('base64,(.*?)"', (folder / "report.html").read_text())
    assert len(pictures) == 4
    for picture in pictures:
        (folder / "picture.png").write_bytes(base64.b64decode(picture))
        reader = vtkPNGReader()
        reader.SetFileName(str(folder / "picture.png"))
        reader.Update()
        red, green = vtk_to_numpy(reader.GetOutput().GetPointData().GetScalars()).T[:2].astype(int)
        assert np.mean(green > red + 30) > 0.05 and np.mean(red == 255) > 0.3


with tempfile.TemporaryDirectory() as scratch:
    files = Path(scratch)
    write_scene(files / "scene.pvsm")
    play(sys.argv[1], files, session(files))
    check_results(files)
