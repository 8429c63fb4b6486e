"""Registers scans that are selected together, and superimposes specimens, in the GUI.

    many.py PARAVIEW
"""

import sys
import tempfile
from pathlib import Path

import numpy as np
from paraview import simple

import transformfit
from events import APPLY, also_select, load_state, menu, play, save_state, select_source

sys.path.append(str(Path(__file__).parents[2] / "examples"))
import samples  # noqa: E402

SPECIMENS = """
from vtkmodules.vtkFiltersSources import vtkConeSource
for index in range(3):
    cone = vtkConeSource()
    cone.SetCenter(50, 0, 0)
    cone.SetHeight(2 + index)
    cone.Update()
    output.SetBlock(index, cone.GetOutput())
"""


def write_scene(path):
    view = simple.CreateView("RenderView")
    simple.AssignViewToLayout(view, simple.CreateLayout("Layout #1"))
    # No readers, since a state with file names opens a dialog.
    # 13 is VTK's number for a multiblock, whose name here differs between versions.
    simple.Show(simple.ProgrammableSource(OutputDataSetType=13, Script=SPECIMENS), view)
    for name in "abc":
        simple.ProgrammableSource(registrationName=name, Script=f"""
import numpy
output.Points = numpy.load({str(path.with_name(name + ".npy"))!r})
""")
    for name, points in zip("abc", samples.views()):
        np.save(path.with_name(name), points)
    simple.ResetCamera(view)
    simple.SaveState(str(path))


def session(folder):
    yield load_state(folder / "scene.pvsm") + select_source("/0:0/0:0")
    yield menu("menuFilters/Transform Fit", "AlignShapes") + APPLY
    yield select_source("/0:0/1:0") + also_select("/0:0/2:0") + also_select("/0:0/3:0")
    yield menu("menuFilters/Transform Fit", "RegisterScans") + APPLY
    yield save_state(folder / "done.pvsm")


def check(folder):
    simple.LoadState(str(folder / "done.pvsm"))
    view, scans = simple.GetRenderViews()[-1], simple.FindSource("RegisterScans1")
    assert list(scans.InputNames) == ["a", "b", "c"], scans.InputNames
    assert "3 scans, by 3 links" in transformfit.result(scans)["Summary"]
    display = simple.GetDisplayProperties(scans, view)
    assert display.Visibility and list(display.ColorArrayName) == ["POINTS", "ScanId"]
    colours = np.reshape(list(display.LookupTable.IndexedColors), (-1, 3))
    assert display.LookupTable.InterpretValuesAsCategories and len(np.unique(colours, axis=0)) == 3
    assert np.linalg.norm(view.CameraFocalPoint) < 1, "The camera has not followed the specimens."


with tempfile.TemporaryDirectory() as scratch:
    files = Path(scratch)
    write_scene(files / "scene.pvsm")
    play(sys.argv[1], files, session(files))
    check(files)
