"""The outputs of filters as NumPy values."""

from typing import Any, Dict, List

import numpy
from paraview import servermanager
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersPoints import vtkConvertToPointCloud

from transformfit._pipeline import is_in_process, is_source

# These stay sequences when they hold one value.
_LISTS = ("Warnings", "CoefficientNames", "TurnedArrays", "TensorOrders", "LeftArrays", "Priors",
          "Eigenvalues")


class FitError(RuntimeError):
    """The filter failed. The message is its Status."""

    __module__ = "transformfit"


def _values(array: Any) -> Any:
    if array.IsNumeric():
        return numpy.array(vtk_to_numpy(array))
    return [array.GetVariantValue(i).ToString() for i in range(array.GetNumberOfValues())]


def by_name(arrays: Any) -> Dict[str, Any]:
    every = map(arrays.GetAbstractArray, range(arrays.GetNumberOfArrays()))
    return {array.GetName(): _values(array) for array in every}


def _fields(source: Any) -> Dict[str, Any]:
    """Return the field data, or raise FitError if they tell of a failure."""
    if not is_source(source):
        raise TypeError(f"Expected a filter of the pipeline, but got a {type(source).__name__}.")
    carrier = servermanager.filters.AnnotateFit(Input=source)
    if servermanager.ActiveConnection.IsRemote():
        fields = servermanager.Fetch(carrier, 0).GetFieldData()
    else:  # Unlike Fetch, this also serves every rank of a symmetric pvbatch.
        carrier.UpdatePipeline()
        fields = carrier.GetClientSideObject().GetOutputDataObject(0).GetFieldData()
    values = {name: value[0] if len(value) == 1 and name not in _LISTS else value
              for name, value in by_name(fields).items()}
    if values.get("Status", "OK") != "OK":
        raise FitError(values["Status"])
    return values


def _gather(source: Any) -> Any:
    if servermanager.vtkProcessModule.GetProcessModule().GetSymmetricMPIMode():
        raise RuntimeError("Points and tables cannot be gathered on every rank. Run pvbatch "
                           "without --symmetric, or use result() on a filter.")
    source.UpdatePipeline()
    if source.GetDataInformation().DataInformation.DataSetTypeIsA("vtkDataSet"):
        # An empty rank sends its field data as text, in which VTK cannot read an infinity.
        source = servermanager.filters.PassArrays(
            Input=source, PointDataArrays=source.PointData.keys(), FieldDataArrays=[])
    return servermanager.Fetch(source, idx=source.Port)


def fetch(source: Any) -> List[Any]:
    """Return the datasets or tables of an output, from all blocks and ranks."""
    _fields(source)
    data = (source.GetClientSideObject().GetOutputDataObject(source.Port) if is_in_process()
            else _gather(source))
    if not data.IsA("vtkCompositeDataSet"):
        return [data]
    leaves, leaf = [], data.NewIterator()
    leaf.InitTraversal()
    while not leaf.IsDoneWithTraversal():
        leaves.append(leaf.GetCurrentDataObject())
        leaf.GoToNextItem()
    return leaves


def coordinates(datasets: List[Any]) -> Any:
    parts = []
    for data in datasets:
        if not data.IsA("vtkDataSet"):
            raise TypeError("This output is a table, which has no points. Use table() for it.")
        if not data.IsA("vtkPointSet"):
            converter = vtkConvertToPointCloud()
            converter.SetInputData(data)
            converter.Update()
            data = converter.GetOutput()
        if data.GetNumberOfPoints() > 0:
            parts.append(vtk_to_numpy(data.GetPoints().GetData()))
    return numpy.concatenate(parts) if parts else numpy.empty((0, 3))


def result(source: Any) -> Dict[str, Any]:
    """Return the field data of a filter's output, by name, without fetching its geometry.

    Numbers are NumPy values, texts are strings, and those that hold several texts, such as
    Warnings, are always lists. Raises FitError if the filter failed.
    """
    values = _fields(source)
    if "Status" not in values and "TransformationMatrix" not in values:
        raise FitError("This is not the output of a TransformFit filter: it has no Status.")
    values.setdefault("Warnings", [])
    return values


def points(source: Any) -> Any:
    """Return a copy of the points of an output, as an (N, 3) array that runs through its blocks."""
    return coordinates(fetch(source))


def table(port: Any) -> Dict[str, Any]:
    """Return the columns of a table, such as fit[1], as arrays by name."""
    tables = fetch(port)
    if len(tables) != 1 or not tables[0].IsA("vtkTable"):
        raise TypeError("This output is no table. Give one that is, as in table(fit[1]).")
    # A name that starts with a space is that of a copy for the spreadsheet.
    return {name: numpy.asarray(values) for name, values in by_name(tables[0].GetRowData()).items()
            if not name.startswith(" ")}
