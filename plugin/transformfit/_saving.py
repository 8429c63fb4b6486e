"""Results as files. The ending of a path chooses the format."""

import os
from typing import Any, Dict

import numpy
from paraview import servermanager, simple

from transformfit._outputs import result
from transformfit._pipeline import last_output, leaving_nothing, require_filter

# ParaView 5.11 cannot read its default, appended XML with a current Expat.
_BINARY: Dict[str, Dict[str, str]] = {".ply": {}, ".vtp": {"DataMode": "Binary"},
                                      ".vtk": {"FileType": "Binary"}}


def _ending(path: Any, *allowed: str) -> str:
    ending: str = os.path.splitext(os.fspath(path))[1].lower()
    if ending not in allowed:
        raise ValueError(f"Nothing was saved. Give a name that ends in {' or '.join(allowed)}.")
    return ending


def _colours_as_they_are() -> Any:
    """ParaView's PLY writer takes colours only from a map. VTK's mode 2 passes them through."""
    colours = servermanager.rendering.PVLookupTable(RGBPoints=[0, 0, 0, 0, 255, 1, 1, 1],
                                                    Discretize=0)
    colours.SMProxy.GetProperty("VectorMode").SetElement(0, 2)
    colours.UpdateVTKObjects()
    return colours


def save_fits(source: Any, path: Any) -> None:
    """Save a filter's table of fits, such as the poses of scans, as .csv or MeshLab's .aln."""
    _ending(path, ".csv", ".aln")
    simple.SaveData(os.fspath(path), last_output(source))


def save_merged(scans: Any, path: Any) -> None:
    """Save all scans of a RegisterScans as one dataset: .ply, .vtp or .vtk."""
    require_filter(scans, "save_merged", "RegisterScans")
    ending = _ending(path, *_BINARY)
    result(scans)
    options: Dict[str, Any] = dict(_BINARY[ending])
    with leaving_nothing():
        merged = simple.MergeBlocks(Input=scans[0], MergePoints=0)
        if ending != ".vtk":
            merged = simple.ExtractSurface(Input=merged)
        merged.UpdatePipeline()
        if ending == ".ply":
            bounds = numpy.reshape(merged.GetDataInformation().GetBounds(), (3, 2))
            if numpy.abs(bounds).max() > 1000 * numpy.ptp(bounds, axis=1).max():
                raise ValueError("Nothing was saved. A .ply file has seven digits, too few for "
                                 "scans so far from the origin. Give a name that ends in .vtp.")
            for colours in {"RGB", "RGBA"} & set(merged.PointData.keys()):
                options.update(EnableColoring=1, ColorArrayName=["POINTS", colours],
                               LookupTable=_colours_as_they_are())
        simple.SaveData(os.fspath(path), merged, **options)


def save_design(marked: Any, path: Any) -> None:
    """Save the surface of a MarkDatums with its datums, as one .vtp file."""
    require_filter(marked, "save_design", "MarkDatums")
    _ending(path, ".vtp")
    result(marked)
    with leaving_nothing():
        if marked.GetDataInformation().DataInformation.IsCompositeDataSet():
            marked = simple.ExtractSurface(Input=simple.MergeBlocks(Input=marked, MergePoints=0))
        simple.SaveData(os.fspath(path), marked, **_BINARY[".vtp"])


def save_warp(source: Any, path: Any) -> None:
    """Save a warp without the data that it has moved, as a .vtt file that opens as a Fit."""
    _ending(path, ".vtt")
    if "WarpPolynomial" not in result(source):
        raise ValueError("This result is no warp. Save its matrix with SaveData.")
    simple.SaveData(os.fspath(path), servermanager.filters.AnnotateFit(Input=source),
                    **_BINARY[".vtp"])
