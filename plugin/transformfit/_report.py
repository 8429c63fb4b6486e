"""A result as one HTML file."""

import datetime
import os
import uuid
from pathlib import Path
from typing import Any, Dict, List

import numpy
from paraview import servermanager

from transformfit import _html
from transformfit._outputs import by_name, coordinates, fetch, result, table
from transformfit._pipeline import last_output, require_filter
from transformfit._snapshots import has_display, snapshots

_FITS = ("FitTransformation", "FitWarp", "AlignByPicking", "RegisterPointClouds")
_MOST_ROWS = 100


def _rounded(values: Any) -> List[float]:
    return [float(f"{value:.4g}") for value in values]


def _inputs_of(source: Any, name: str) -> List[Any]:
    given = source.GetProperty(name)
    return list(given) if isinstance(given, servermanager.InputProperty) else []


def _files_of(source: Any) -> List[str]:
    """Return the names of the files that it was made of, or else that of its first source."""
    for name in ("FileName", "FileNames"):
        paths = source.SMProxy.GetProperty(name)
        if paths:
            return [os.path.basename(paths.GetElement(i))
                    for i in range(paths.GetNumberOfElements())]
    inputs = _inputs_of(source, "Input")
    return ([name for given in inputs for name in _files_of(given)] if inputs
            else [f"no file ({source.GetXMLLabel()})"])


def _fits_before(source: Any) -> List[Any]:
    """Return the fits that have moved its Input, in their order."""
    fits = []
    for given in _inputs_of(source, "Input")[:1] + _inputs_of(source, "Fit"):
        fits += _fits_before(given) + [given[0]] * (given.GetXMLName() in _FITS)
    return fits


def _origin(source: Any, values: Dict[str, Any], moved: str) -> str:
    sides = {moved: "Input", "Target": "Target"}
    facts = {side: ", ".join(_files_of(given)) for side, name in sides.items()
             for given in _inputs_of(source, name)}
    facts["Unit"] = values.get("CoordinateUnit", "that of the Target, which its file does not name")
    facts["Made"] = f"{datetime.datetime.now().astimezone():%Y-%m-%d %H:%M %z}, by TransformFit"
    return _html.facts(facts)


def _summary(values: Dict[str, Any]) -> str:
    return (_html.paragraphs(values["Summary"].splitlines())
            + _html.paragraphs(("Warning: " + text for text in values["Warnings"]), "doubt"))


def _alignment(deviation: Any, values: Dict[str, Any]) -> List[str]:
    if "AlignedBy" not in values:
        return []
    doubt = "The pose is doubtful" if values.get("Doubtful") else "Nothing speaks against the pose"
    return [_html.heading("Alignment"), _html.paragraphs([doubt]),
            *(_summary(result(fit)) for fit in _fits_before(deviation))]


def _of_deviation(deviation: Any, values: Dict[str, Any]) -> List[str]:
    lines, verdict = values["Summary"].splitlines(), values.get("Verdict")
    style = {"Pass": "pass", "Fail": "fail"}.get(str(verdict), "doubt")
    parts = [_html.paragraphs([lines.pop(0) if verdict else "No verdict: no tolerance was set"],
                              "verdict " + style),
             _origin(deviation, values, "Scan"), _html.heading("Deviation"),
             _summary({**values, "Summary": "\n".join(lines)}), *_alignment(deviation, values),
             _html.heading("Map")]
    if has_display():
        parts += [_html.figure(png, caption) for caption, png in snapshots(deviation).items()]
    else:
        parts.append(_html.paragraphs(["The 3D pictures are left out: there was no display."]))
    limits = values.get("ToleranceLimits")
    parts += [_html.heading("Histogram"),
              _html.histogram(table(deviation[1]), None if limits is None else limits.tolist(),
                              style != "doubt")]
    if values.get("NumberOfDefects"):
        defects = table(deviation[2])
        columns = {"Defect": defects["Defect"], "Peak": _rounded(defects["Peak"]),
                   "Area": _rounded(defects["Area"]), "Points": defects["NumberOfPoints"],
                   **{axis: defects[axis] for axis in "XYZ"}}
        parts += [_html.heading("Defects, worst first"), _html.table(columns, _MOST_ROWS)]
    return parts


def _residuals(fit: Any, values: Dict[str, Any]) -> List[str]:
    datasets = [data for data in fetch(fit[0]) if data.GetNumberOfPoints() > 0]
    arrays = [by_name(data.GetPointData()) for data in datasets]

    def joined(name: str) -> Any:
        return (numpy.concatenate([block[name] for block in arrays])
                if all(name in block for block in arrays) else None)

    places, vectors, names, used = (coordinates(datasets), joined("Residual"),
                                    joined(values.get("PairedBy", "Label")), joined("UsedInFit"))
    if joined("ResidualDistance") is None and "PickResiduals" in values:
        places, vectors = numpy.hsplit(numpy.reshape(values["PickResiduals"], (-1, 6)), 2)
        names = used = None
    elif joined("ResidualDistance") is None:
        return [_html.paragraphs(["There are none, since ComputeResiduals is off."])]
    distances = numpy.linalg.norm(vectors, axis=1)
    order = numpy.argsort(-distances, kind="stable")[:_MOST_ROWS]
    columns: Dict[str, List[Any]] = {
        "Point": [str(name) for name in (order if names is None else names[order])],
        "Residual": _rounded(distances[order])}
    for axis, name in enumerate("XYZ"):
        columns["d" + name] = _rounded(vectors[order, axis])
    columns.update({name: places[order, axis].tolist() for axis, name in enumerate("XYZ")})
    if used is not None:
        columns["Used"] = ["yes" if flag else "no" for flag in used[order]]
    more = [f"These are the largest {len(order)} of {len(distances)}."]
    return [_html.table(columns, _MOST_ROWS),
            _html.paragraphs(more * (len(order) < len(distances)), "note")]


def _of_fit(fit: Any, values: Dict[str, Any]) -> List[str]:
    parts = [_origin(fit, values, "Input"), _html.heading("Result"), _summary(values)]
    if "Coefficients" in values:
        columns = {"Name": values["CoefficientNames"],
                   "Estimate": [repr(value) for value in values["Coefficients"].tolist()]}
        if "StandardErrors" in values:
            columns["Standard error"] = _rounded(values["StandardErrors"])
        parts += [_html.heading("Coefficients"), _html.table(columns, _MOST_ROWS)]
    if "NumberOfFits" in values:
        fits = table(last_output(fit))
        shown = ("Name", "Status", "NumberOfPairs", "RMSE", "Scale", "RotationDegrees")
        parts += [_html.heading("Fits"), _html.table(
            {name: fits[name].tolist() for name in shown if name in fits}, _MOST_ROWS)]
    return [*parts, _html.heading("Residuals, largest first"), *_residuals(fit, values)]


def _replace(path: Path, text: str) -> None:
    """Write beside the file first, so that a failure leaves an old one whole."""
    scratch = path.with_name(f".{uuid.uuid4().hex}.part")
    try:
        scratch.write_text(text, encoding="utf-8")
        os.replace(scratch, path)
    except OSError as error:
        raise OSError(error.errno, f"The report was not saved: {error.strerror}",
                      str(path)) from None
    finally:
        if scratch.exists():
            scratch.unlink()


def save_report(source: Any, path: Any) -> None:
    """Save a MeasureDeviation or a fit as one .html file, on the machine that runs the script."""
    require_filter(source, "save_report", "MeasureDeviation", *_FITS)
    if Path(path).suffix.lower() not in (".html", ".htm"):
        raise ValueError("Nothing was saved. Give a name that ends in .html.")
    values = result(source)
    is_deviation = source.GetXMLName() == "MeasureDeviation"
    _replace(Path(path).resolve(), _html.page("Inspection report", _of_deviation(source, values))
             if is_deviation else _html.page("Fit report", _of_fit(source, values)))
