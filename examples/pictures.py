"""Views for the examples' pictures."""

import os
import sys
from pathlib import Path
from typing import Any

from paraview import simple

BLUE, ORANGE = [0.35, 0.6, 0.85], [0.95, 0.55, 0.15]


def picture_path(name: str) -> Path:
    """Return the script's argument, or else this name in the current folder."""
    return Path(sys.argv[1] if len(sys.argv) > 1 else name).resolve()


def leave_without_display() -> None:
    """End the script where ParaView would abort for want of an X server."""
    if sys.platform == "linux" and not os.environ.get("DISPLAY"):
        print("There is no picture, since ParaView has no display to draw on. "
              "Log in with ssh -X, or install Xvfb and xauth.")
        sys.exit()


def new_view() -> Any:
    leave_without_display()
    simple.LoadPalette("WhiteBackground")
    return simple.CreateView("RenderView", ViewSize=[800, 600], OrientationAxesVisibility=0)


def show_plain(source: Any, view: Any, colour: Any, **properties: Any) -> None:
    simple.Show(source, view, DiffuseColor=colour, AmbientColor=colour, **properties)


def show_map(source: Any, array: str, view: Any) -> None:
    display = simple.Show(source, view)
    simple.ColorBy(display, ("POINTS", array))
    # The preset has its shorter name since ParaView 6.
    presets = simple.servermanager.vtkSMTransferFunctionPresets.GetInstance()
    name = "Viridis" if presets.HasPreset("Viridis") else "Viridis (matplotlib)"
    simple.GetColorTransferFunction(array).ApplyPreset(name, True)
    display.SetScalarBarVisibility(view, True)


def save(path: Path, view: Any, fit: Any) -> None:
    simple.Show(simple.AnnotateFit(Input=fit), view)
    simple.ResetCamera(view)
    simple.SaveScreenshot(str(path), view)
    print("Saved", path)
