"""The results of TransformFit's filters, for pvpython scripts."""

from typing import Any, Dict

import numpy
from paraview import servermanager
from vtkmodules.util.numpy_support import vtk_to_numpy

__all__ = ["FitError", "result"]

# These stay sequences when they hold one value.
_LISTS = ("Warnings", "CoefficientNames", "TurnedArrays", "TensorOrders", "LeftArrays", "Priors",
          "Eigenvalues")


class FitError(RuntimeError):
    """The filter failed. The message is its Status."""


def _value(array: Any) -> Any:
    if array.IsNumeric():
        values = numpy.array(vtk_to_numpy(array))
        return values[0] if len(values) == 1 and array.GetName() not in _LISTS else values
    texts = [array.GetVariantValue(i).ToString() for i in range(array.GetNumberOfValues())]
    return texts[0] if len(texts) == 1 and array.GetName() not in _LISTS else texts


def result(source: Any) -> Dict[str, Any]:
    """Return the field data of a filter's output, by name, without fetching its geometry.

    Numbers are NumPy values, texts are strings, and those that hold several texts, such as
    Warnings, are always lists. Raises FitError if the filter failed.
    """
    carrier = servermanager.filters.AnnotateFit(Input=source)
    if servermanager.ActiveConnection.IsRemote():
        fields = servermanager.Fetch(carrier, 0).GetFieldData()
    else:  # Unlike Fetch, this also serves every rank of a symmetric pvbatch.
        carrier.UpdatePipeline()
        fields = carrier.GetClientSideObject().GetOutputDataObject(0).GetFieldData()
    arrays = (fields.GetAbstractArray(i) for i in range(fields.GetNumberOfArrays()))
    values = {array.GetName(): _value(array) for array in arrays}
    if "Status" not in values and "TransformationMatrix" not in values:
        raise FitError("This is not the output of a TransformFit filter: it has no Status.")
    if values.get("Status", "OK") != "OK":
        raise FitError(values["Status"])
    values.setdefault("Warnings", [])
    return values
