"""What the buttons of the panels do, and how a trace records it."""

import sys
from typing import Any, List

from paraview import servermanager, simple, smtrace

import transformfit
from transformfit._pipeline import keeping_selection


def _trace(*lines: str) -> None:
    smtrace.Trace.Output.append_separated(list(lines))


def _name_in_trace(proxy: Any) -> str:
    return str(smtrace.Trace.get_accessor(proxy))


def _is_traced() -> bool:
    return servermanager.vtkSMTrace.GetActiveTracer() is not None


def _input_of(source: Any) -> Any:
    return source.GetProperty("Input")[0]


def _show_in_place_of(given: Any, source: Any) -> None:
    source.UpdatePipeline()
    for view in simple.GetRenderViews():
        if servermanager.GetRepresentation(source, view):
            if servermanager.GetRepresentation(given, view):
                simple.Hide(given, view)
            simple.Show(source, view)
            simple.ResetCamera(view)
    simple.RenderAllViews()


def _group_time_steps(source: Any) -> None:
    series = _input_of(source)
    if _is_traced():
        _trace(f"{_name_in_trace(source)}.Input = GroupTimeSteps(Input={_name_in_trace(series)})")
    with keeping_selection():
        source.Input = simple.GroupTimeSteps(Input=series)
        _show_in_place_of(series, source)


def _read_all_specimens(source: Any) -> None:
    reader = _input_of(source)
    while reader.GetXMLName() != "LandmarkReader":
        reader = _input_of(reader)
    if _is_traced():
        _trace(f"{_name_in_trace(reader)}.AllSpecimens = 1")
    reader.AllSpecimens = 1
    _show_in_place_of(_input_of(source), source)


def press(action: str, proxy_id: int, arguments: List[str]) -> None:
    """Run a remedy or a function of the package on the filter with this global id."""
    source = next(proxy for (_, number), proxy in simple.GetSources().items()
                  if int(number) == proxy_id)
    remedies = {"group_time_steps": _group_time_steps, "read_all_specimens": _read_all_specimens}
    if action in remedies:
        remedies[action](source)
        return
    name = _name_in_trace(source) if _is_traced() else ""
    try:
        getattr(transformfit, action)(source, *arguments)
    except (OSError, RuntimeError, ValueError) as error:
        print(error, file=sys.stderr)  # A traceback would hide it.
        return
    if name:
        _trace("import transformfit",
               f"transformfit.{action}({', '.join([name, *map(repr, arguments)])})")
