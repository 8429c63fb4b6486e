"""Records a trace of every filter, reader and writer in the real GUI, and replays it.

    traces.py PARAVIEW
"""

import os
import pickle
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from numpy.testing import assert_equal

from events import (APPLY, PANEL, PROPERTIES, START_TRACE, WINDOW, add_filter, also_select, event,
                    menu, open_files, play, run_python, select_source)

ROOT = Path(__file__).parents[2]
sys.path.append(str(ROOT / "examples"))
import samples  # noqa: E402

# In the order of opening, which is that in the pipeline browser.
FILES = ("target.fcsv", "square.fcsv", "shift.tfm", "twice.xfm.txt", "a.vtk", "b.vtk", "three.tps",
         "picks.fcsv", "face.vtk")
WRITTEN = {"fit.xfm.txt": False, "fit.tfm": True, "fit.wld": True, "fit.mrk.json": True}
SAVE_RESULTS = """
import pickle, transformfit
from paraview import simple
results = {name: (source.GetXMLName(), transformfit.result(source))
           for (name, _), source in simple.GetSources().items() if not name.endswith(".vtk")}
pickle.dump(results, open(RESULTS, "wb"))
"""


def write_files(folder):
    for name in FILES[:3]:
        (folder / name).write_bytes((Path(__file__).parent / "data" / name).read_bytes())
    (folder / "picks.fcsv").write_bytes((folder / "square.fcsv").read_bytes())
    np.savetxt(folder / "twice.xfm.txt", np.diag([2, 2, 2, 1]))
    for name, points in zip(("a.vtk", "b.vtk"), samples.views()):
        rows = "".join(f"{x} {y} {z}\n" for x, y, z in points)
        (folder / name).write_text(
            "# vtk DataFile Version 3.0\nscan\nASCII\nDATASET POLYDATA\n"
            f"POINTS {len(points)} double\n"
            f"{rows}POINT_DATA {len(points)}\nVECTORS U double\n{rows}")
    (folder / "face.vtk").write_text("# vtk DataFile Version 3.0\nface\nASCII\nDATASET POLYDATA\n"
                                     "POINTS 3 double\n0 0 0 1 0 0 0 1 0\nPOLYGONS 1 4\n3 0 1 2\n")
    (folder / "three.tps").write_text(
        "".join(f"LM=3\n0 0\n4 0\n{x} 2\nID={x}\n" for x in (1, 2, 5)))
    (folder / "picks.csv").write_text("x,y,z,target_x,target_y,target_z\n"
                                      "0,0,0,1,2,3\n1,0,0,2,2.1,3\n0,1,0,1,3,3\n")
    (folder / "save.py").write_text(
        f"from paraview import smtrace\n"
        f"open({str(folder / 'recorded.py')!r}, 'w').write(smtrace.stop_trace())\n"
        f"RESULTS = {str(folder / 'gui.pickle')!r}\n{SAVE_RESULTS}")


def place_of(name):
    return f"/0:0/{FILES.index(name)}:0"


def add(name, source, second_input=None, second=None):
    events = select_source(place_of(source)) if source else ""
    return events + (add_filter(name, second_input, place_of(second)) if second
                     else menu("menuFilters/Transform Fit", name))


def choose(name, text):
    return event(f"{PROPERTIES}/{name}/ComboBox", "activated", text)


def session(folder):
    yield START_TRACE
    for name in FILES:
        yield open_files(folder / name)
        if name.endswith(".txt"):  # ParaView's own readers take this ending too.
            yield event(WINDOW + "/pqSelectReaderDialog/listWidget", "currentChangedbyItemName",
                        "Alignment Matrix Reader")
            yield event(WINDOW + "/pqSelectReaderDialog/okButton", "activate")
        if name.endswith(".tps"):
            yield event(PROPERTIES + "/AllSpecimens/CheckBox", "set_boolean", "true")
        yield APPLY
    yield menu("menuSources/Transform Fit", "TransformationMatrix") + APPLY

    by_label = choose("SourceIdArray", "Label") + choose("TargetIdArray", "Label")
    yield add("FitTransformation", "square.fcsv", "Target", "target.fcsv") + by_label + APPLY
    yield choose("Transformation", "Affine") + APPLY
    for name, has_settings in WRITTEN.items():
        yield menu("menu_File", "actionFileSaveData")
        yield event(WINDOW + "/FileSaveDialog", "filesSelected", folder / name)
        if has_settings:
            yield event(WINDOW + "/WriterSettingsDialog/widget/OKButton", "activate")
    yield event(PROPERTIES + "/Report/Matrix/Save", "activate")
    yield event(WINDOW + "/SaveMatrix", "filesSelected", folder / "button")
    yield add("ShowResiduals", None) + APPLY + add("AnnotateFit", None) + APPLY
    yield add("FitTransformation", "square.fcsv", "Target", "target.fcsv") + by_label + APPLY
    yield add("DrawTransformations", None) + APPLY
    for name in ("FitWarp", "CompareTransformations"):
        yield add(name, "square.fcsv", "Target", "target.fcsv") + by_label + APPLY
    yield add("AlignByPicking", "picks.fcsv", "Target", "target.fcsv")
    yield event(PROPERTIES + "/transformfit_picks/Load", "activate")
    yield event(WINDOW + "/LoadPicks", "filesSelected", folder / "picks.csv") + APPLY

    yield add("RegisterPointClouds", "b.vtk", "Target", "a.vtk") + APPLY
    yield event(PROPERTIES + "/MeasureDeviation/Button", "activate") + APPLY
    yield event(PROPERTIES + "/Tolerance/DoubleLineEdit0", "set_string", "0.01") + APPLY
    yield select_source(place_of("a.vtk")) + also_select(place_of("b.vtk"))
    yield add("RegisterScans", None) + APPLY
    yield add("AlignShapes", "three.tps") + APPLY
    yield add("AlignToAxes", "a.vtk") + APPLY + add("RemoveRigidMotion", "a.vtk") + APPLY
    yield add("MarkDatums", "face.vtk") + APPLY
    yield add("ComposeTransformations", "twice.xfm.txt", "Then", "shift.tfm") + APPLY
    yield add("ApplyTransformation", "a.vtk", "Fit", "shift.tfm") + APPLY
    yield add("ApplyTransformation", "a.vtk", "Fit", "twice.xfm.txt")
    yield event(PANEL + "/SearchBox/SearchLineEdit", "set_string", "Unturned")
    roles = PROPERTIES + "/UnturnedArrays/Table"
    yield event(roles, "edit", "0.1") + event(roles, "editAccepted", "0.1,position") + APPLY
    yield run_python(f"exec(open('{folder / 'save.py'}').read())")


def replay(folder):
    """In a process of its own, as a user would. Returns what the GUI had written."""
    written = {}
    for name in (*WRITTEN, "button.xfm.txt"):
        written[name] = (folder / name).read_bytes()
        (folder / name).unlink()
    (folder / "replay.py").write_text((folder / "recorded.py").read_text() +
                                      f"\nRESULTS = {str(folder / 'replay.pickle')!r}\n"
                                      + SAVE_RESULTS)
    run = subprocess.run([os.environ["PVPYTHON"], "--dr", str(folder / "replay.py")], timeout=240,
                         text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    assert run.returncode == 0 and "ERR|" not in run.stdout, run.stdout
    return written


def check(folder):
    for name, content in replay(folder).items():
        assert (folder / name).read_bytes() == content, name
    gui, replayed = (pickle.loads((folder / name).read_bytes())
                     for name in ("gui.pickle", "replay.pickle"))
    assert_equal(replayed, gui)
    assert gui["ApplyTransformation2"][1]["TurnedArrays"] == ["U (position)"]
    offered = {path.stem for path in (ROOT / "xml").glob("*.xml")
               if "ShowInMenu" in path.read_text("utf-8") or path.stem.endswith("Reader")}
    assert offered == {kind for kind, _ in gui.values()}, offered


with tempfile.TemporaryDirectory() as scratch:
    files = Path(scratch)
    write_files(files)
    play(sys.argv[1], files, session(files))
    check(files)
