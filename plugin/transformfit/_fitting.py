"""A whole fit or registration in one call."""

from typing import Any, Dict

import numpy
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy

from transformfit._inputs import as_source, matrix
from transformfit._outputs import coordinates, fetch, result, table
from transformfit._pipeline import last_output, leaving_nothing


def _run(kind: str, source: Any, target: Any, properties: Dict[str, Any]) -> Dict[str, Any]:
    with leaving_nothing():
        for name, given in (("Input", source), ("Target", target),
                            ("InitialFit", properties.pop("InitialFit", None))):
            if name == "InitialFit" and isinstance(given, (numpy.ndarray, list, tuple)):
                properties[name] = matrix(given)
            elif given is not None:
                properties[name] = as_source(given, {}, False)
        fitted = getattr(simple, kind)(**properties)
        values, datasets = result(fitted), fetch(fitted)
        is_flat = isinstance(source, (numpy.ndarray, list, tuple)) and len(source[0]) == 2
        moved = coordinates(datasets)
        values["Points"] = moved[:, :2] if is_flat and not moved[:, 2].any() else moved
        for name in ("ResidualDistance", "UsedInFit"):
            arrays = [data.GetPointData().GetArray(name) for data in datasets
                      if data.GetNumberOfPoints() > 0]
            if all(array is not None for array in arrays):
                values[name] = numpy.concatenate([vtk_to_numpy(array) for array in arrays])
        if "NumberOfFits" in values:
            values["Fits"] = table(last_output(fitted))
        return values


def fit(source: Any, target: Any = None, **properties: Any) -> Dict[str, Any]:
    """Fit paired points with FitTransformation and these properties of it.

    Each side is anything that source() takes; a file with both sides needs no target. Returns what
    result() does, with the moved Points, their ResidualDistance and UsedInFit, and for many fits
    their table as Fits. Nothing is left in the pipeline. Raises FitError if there is no fit.
    """
    return _run("FitTransformation", source, target, properties)


def register(source: Any, target: Any, **properties: Any) -> Dict[str, Any]:
    """Align points without pairs with RegisterPointClouds, as fit() does for paired ones.

    An InitialFit may be a matrix.
    """
    return _run("RegisterPointClouds", source, target, properties)
