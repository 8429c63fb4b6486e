"""Pictures of a deviation map for a report, drawn in a view of their own."""

import os
import sys
import tempfile
from pathlib import Path
from typing import Any, Dict

import numpy
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy

from transformfit._outputs import coordinates, fetch
from transformfit._pipeline import keeping_selection

_BLACK = [0.1, 0.1, 0.1]


def has_display() -> bool:
    """Say whether it is safe to draw: without an X server, ParaView would end the process."""
    return sys.platform != "linux" or bool(os.environ.get("DISPLAY"))


def _camera_axes(deviation: Any) -> Any:
    """Return the directions up and towards the eye, which looks at the side that was scanned."""
    target = fetch(deviation[3])[0]
    places = coordinates([target])
    seen = places[numpy.isfinite(vtk_to_numpy(target.GetPointData().GetArray("Deviation")))]
    if numpy.ptp(places[:, 2]) == 0:
        return numpy.array([0, 1, 0]), numpy.array([0, 0, 1])
    thin, up, wide = numpy.linalg.eigh(numpy.cov((seen if len(seen) > 3 else places).T))[1].T
    side = -1 if len(seen) and (seen.mean(0) - places.mean(0)) @ thin < 0 else 1
    return up, side * (thin + 0.3 * up + 0.2 * wide)


def snapshots(deviation: Any) -> Dict[str, bytes]:
    """Return PNG files by their captions: the scan and the Target, each from two sides."""
    up, eye = _camera_axes(deviation)
    pictures = {}
    with keeping_selection(), tempfile.TemporaryDirectory() as folder:
        view = simple.CreateView("RenderView", ViewSize=[960, 640], OrientationAxesVisibility=0,
                                 UseColorPaletteForBackground=0, Background=[1, 1, 1],
                                 CameraParallelProjection=1)
        layout = simple.CreateLayout("Report")  # In the GUI, only a view that is shown can draw.
        try:
            simple.AssignViewToLayout(view, layout)
            simple.Show(deviation[4], view, FontSize=24)
            for port, name in ((0, "The scan"), (3, "The Target, grey where nothing was measured")):
                display = simple.Show(deviation[port], view, Ambient=0.25)
                display.SetScalarBarVisibility(view, True)
                legend = simple.GetScalarBar(display.LookupTable, view)
                legend.TitleColor = legend.LabelColor = _BLACK
                legend.TitleFontSize = legend.LabelFontSize = 22
                legend.ScalarBarLength = 0.8
                simple.Render(view)  # The first one sets the camera.
                for caption, side in ((name, 1), (name.split(",")[0] + " from behind", -1)):
                    view.CameraFocalPoint, view.CameraViewUp = (0, 0, 0), up.tolist()
                    view.CameraPosition = (side * eye).tolist()
                    view.ResetCamera()
                    path = Path(folder, "view.png")
                    simple.SaveScreenshot(str(path), view, ImageResolution=[960, 640])
                    pictures[caption] = path.read_bytes()
                display.Visibility = 0
        finally:
            simple.Delete(view)
            simple.servermanager.ProxyManager().UnRegisterProxy("layouts", "Report", layout)
    return pictures
