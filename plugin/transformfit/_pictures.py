"""The usual pictures of results, as ordinary views. Each function returns its view."""

from typing import Any, Dict, List, Mapping, Optional, Tuple

from paraview import servermanager, simple

from transformfit._outputs import fetch, result
from transformfit._pipeline import keeping_selection, last_output, require_filter

_BLUE, _GREEN, _RED = (0.12, 0.44, 0.71), (0.2, 0.6, 0.2), (0.8, 0.15, 0.15)
_ORANGE, _GREY = (0.91, 0.5, 0.1), (0.55, 0.55, 0.55)


def _helper(kind: str, source: Any, **properties: Any) -> Any:
    """Return the filter of this kind below the source, which a second click finds again."""
    for other in simple.GetSources().values():
        given = other.Input if other.GetXMLLabel().replace(" ", "") == kind else None
        if given and (given.SMProxy, given.Port) == (source.SMProxy, source.Port) and all(
                getattr(other, name) == value for name, value in properties.items()):
            return other
    return getattr(simple, kind)(Input=source, **properties)


def _view_of(source: Any, kind: str) -> Optional[Any]:
    for view in simple.GetViews(kind):
        shown = servermanager.GetRepresentation(source, view)
        if shown and shown.Visibility:
            return view
    return None


def _size_of(layout: Any, cell: int) -> Tuple[float, float]:
    """Return a cell's width and height. A spreadsheet does not know its own."""
    if cell == 0:
        width, height = layout.GetSize()
        return width, height
    parent = (cell - 1) // 2
    width, height = _size_of(layout, parent)
    share = layout.GetSplitFraction(parent) if cell % 2 else 1 - layout.GetSplitFraction(parent)
    is_side_by_side = layout.GetSplitDirection(parent) == layout.SMProxy.HORIZONTAL
    return (share * width, height) if is_side_by_side else (width, share * height)


def _view_for(source: Any, kind: str, **properties: Any) -> Any:
    """Return the view that shows the source, or else a new one in half of the largest."""
    view = _view_of(source, kind)
    if view:
        return view
    layout = simple.GetLayout() if simple.GetActiveView() else None
    others = simple.GetViewsInLayout(layout) if layout else []
    view = simple.CreateView(kind, **properties)
    place = 0
    if others:
        sizes = {cell: _size_of(layout, cell) for cell in map(layout.GetViewLocation, others)}
        largest = max(sizes, key=lambda cell: sizes[cell][0] * sizes[cell][1])
        width, height = sizes[largest]
        split = layout.SplitHorizontal if width > 1.4 * height else layout.SplitVertical
        place = split(largest, 0.5) + 1
    simple.AssignViewToLayout(view, layout, place)
    return view


def _draw_curves(source: Any, view: Any, x: str,
                 curves: Mapping[str, Tuple[Tuple[float, ...], int]]) -> Any:
    """Take each column's colour and its side: 0 for the left axis and 1 for the right."""
    display = simple.Show(source, view, UseIndexForXAxis=0, XArrayName=x)
    names = display.GetProperty("SeriesVisibility").Available
    series = {name: name.split(" (")[0] for name in names if name.split(" (")[0] in curves}
    has_one_of_each = len(set(series.values())) == len(series)
    settings: Dict[str, List[str]] = {"SeriesColor": [], "SeriesPlotCorner": [],
                                      "SeriesLineStyle": [], "SeriesLabel": []}
    for name, column in series.items():
        colour, side = curves[column]
        settings["SeriesColor"] += [name, *map(str, colour)]
        settings["SeriesPlotCorner"] += [name, str(side)]
        settings["SeriesLineStyle"] += [name, str(1 + side)]
        settings["SeriesLabel"] += [name, column if has_one_of_each else name]
    for name, values in {"SeriesVisibility": list(series), **settings}.items():
        setattr(display, name, values)
    simple.Render(view)
    return view


def _show_plain(source: Any, view: Any, colour: Tuple[float, ...], **properties: Any) -> None:
    simple.Show(source, view, ColorArrayName=["POINTS", ""], DiffuseColor=list(colour),
                AmbientColor=list(colour), **properties)


def plot_histogram(deviation: Any) -> Any:
    """Plot the histogram of a MeasureDeviation, with its tolerance."""
    require_filter(deviation, "plot_histogram", "MeasureDeviation")
    result(deviation)
    with keeping_selection():
        outline = _helper("OutlineHistogram", deviation[1])
        view = _view_for(outline, "XYChartView", BottomAxisTitle="Deviation",
                         LeftAxisTitle="Points in a bin")
        return _draw_curves(outline, view, "Deviation", {
            "Points": (_BLUE, 0), "Tails": (_ORANGE, 0), "Tolerance": (_GREEN, 0)})


def show_on_target(deviation: Any) -> Any:
    """Show the Target of a MeasureDeviation in its colours, and grey where nothing was measured."""
    require_filter(deviation, "show_on_target", "MeasureDeviation")
    result(deviation)
    with keeping_selection():
        scene = _view_of(deviation[0], "RenderView")
        view = _view_for(deviation[3], "RenderView")
        simple.Show(deviation[3], view).SetScalarBarVisibility(view, True)
        simple.Show(deviation[4], view)
        simple.Render(view)  # The first one sets the camera.
        for name in ("CameraPosition", "CameraFocalPoint", "CameraViewUp") if scene else ():
            setattr(view, name, list(getattr(scene, name)))
        simple.ResetCamera(view)
        return view


def plot_over_time(fit: Any) -> Any:
    """Plot the angles and shifts of a fit over all time steps, and fit its colours to them all."""
    require_filter(fit, "plot_over_time", "FitTransformation", "RegisterPointClouds",
                   "RemoveRigidMotion")
    with keeping_selection():
        steps = _helper("PlotDataOverTime", last_output(fit), FieldAssociation="Rows",
                        OnlyReportSelectionStatistics=0)
        curves = _helper("UnwrapAngles", steps)
        largest = max(rows.GetColumnByName("MaximumResidual").GetRange()[1]
                      for rows in fetch(curves))
        for scene in simple.GetRenderViews():
            display = servermanager.GetRepresentation(fit, scene)
            if display and largest > 0 and display.ColorArrayName[1] in ("ResidualDistance",
                                                                         "Deformation"):
                display.LookupTable.RescaleTransferFunction(0, largest)
                simple.Render(scene)
        columns = {"RotationDegrees": (_GREY, 0)}
        for axis, colour in zip("XYZ", (_RED, _GREEN, _BLUE)):
            columns.update({"Rotation" + axis: (colour, 0), "CentroidShift" + axis: (colour, 1)})
        view = _view_for(curves, "XYChartView", BottomAxisTitle="Time", LeftAxisTitle="Degrees",
                         RightAxisTitle="Shift of the centroid", LegendLocation="TopLeft")
        return _draw_curves(curves, view, "Time", columns)


def plot_scores(shapes: Any, x: int = 1, y: int = 2) -> Any:
    """Plot two principal components of an AlignShapes, with the names of the specimens."""
    require_filter(shapes, "plot_scores", "AlignShapes")
    with keeping_selection():
        scores = _helper("ScorePlot", shapes[2], XComponent=x, YComponent=y)
        result(scores)
        view = _view_for(scores, "RenderView", InteractionMode="2D", OrientationAxesVisibility=0,
                         CameraParallelProjection=1)
        _show_plain(scores, view, _ORANGE, PointSize=8, RenderPointsAsSpheres=1)
        _show_plain(scores[1], view, _GREY)
        simple.Show(scores[2], view, FontSize=12)
        _look_from_above(view)
        return view


def show_mode(shapes: Any, mode: int = 1, deviations: float = 2) -> Any:
    """Show the mean of an AlignShapes, and in blue and orange the shapes at a mode's two ends."""
    require_filter(shapes, "show_mode", "AlignShapes")
    result(shapes)
    mean, name = shapes[1], f"Mode{mode}"
    if name not in mean.PointData.keys():
        raise ValueError(f"The mean shape has no {name}. Choose a lower mode, or more specimens.")
    with keeping_selection():
        ends = [_helper("WarpByVector", mean, Vectors=["POINTS", name], ScaleFactor=factor)
                for factor in (-deviations, deviations)]
        view = _view_for(ends[0], "RenderView", OrientationAxesVisibility=0)
        for shape, colour in zip((*ends, mean), (_BLUE, _ORANGE, _GREY)):
            _show_plain(shape, view, colour, PointSize=9, RenderPointsAsSpheres=1)
        _look_from_above(view)
        return view


def _look_from_above(view: Any) -> None:
    view.CameraPosition, view.CameraFocalPoint, view.CameraViewUp = (0, 0, 1), (0, 0, 0), (0, 1, 0)
    simple.ResetCamera(view)
