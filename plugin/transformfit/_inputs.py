"""Pipeline sources from what a script has at hand."""

import base64
import os
from typing import Any, Dict

import numpy
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk, numpy_to_vtkIdTypeArray, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkCharArray, vtkIdTypeArray, vtkPoints, vtkStringArray
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkDataObject, vtkPolyData
from vtkmodules.vtkParallelCore import vtkCommunicator

from transformfit._pipeline import is_in_process, is_source

# The data travel inside the script of a Programmable Source, to the first rank of any server.
_UNPACKING = """
import base64, numpy
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkParallelCore import vtkCommunicator, vtkMultiProcessController
if vtkMultiProcessController.GetGlobalController().GetLocalProcessId() == 0:
    packed = numpy_to_vtk(numpy.frombuffer(base64.b64decode({text!r}), "int8"), True, {array_type})
    self.GetOutputDataObject(0).ShallowCopy(vtkCommunicator.UnMarshalDataObject(packed))
"""


def _numbers(values: Any, expected: str) -> Any:
    try:
        array = numpy.asarray(values)
        return array if array.dtype == numpy.float32 else array.astype(float, casting="same_kind",
                                                                       copy=False)
    except (TypeError, ValueError) as error:
        raise TypeError(f"Expected {expected}, but got a {type(values).__name__} that does not "
                        "hold rows of numbers.") from error


def _point_array(name: str, values: Any, count: int) -> Any:
    values = numpy.asarray(values)
    if values.ndim == 0 or len(values) != count:
        raise ValueError(f"The array {name} has the shape {values.shape}. Give it one value or row "
                         f"for each point: ({count},) or ({count}, k).")
    if values.dtype.kind in "USO":
        array = vtkStringArray()
        for value in values.astype(str).reshape(count):
            array.InsertNextValue(str(value))
    else:
        values = values.astype("uint8") if values.dtype == bool else values
        array = numpy_to_vtk(values.reshape(count, -1), deep=True)
    array.SetName(name)
    return array


def _cloud(values: Any, arrays: Dict[str, Any], has_vertices: bool) -> Any:
    values = _numbers(values, "an array of the shape (N, 2) or (N, 3), a VTK dataset or a path")
    if values.ndim != 2 or values.shape[1] not in (2, 3) or len(values) == 0:
        is_turned = values.ndim == 2 and len(values) in (2, 3)
        raise ValueError(f"The points have the shape {values.shape}. Give (N, 2) or (N, 3), with a "
                         "row for each point." + " Transpose them." * is_turned)
    in_space = numpy.zeros((len(values), 3), values.dtype)
    in_space[:, :values.shape[1]] = values
    data = vtkPolyData()
    data.SetPoints(vtkPoints())
    data.GetPoints().SetData(numpy_to_vtk(in_space))
    if has_vertices:
        ids = numpy.arange(len(values), dtype=f"int{8 * vtkIdTypeArray().GetDataTypeSize()}")
        data.SetVerts(vtkCellArray())
        data.GetVerts().SetData(1, numpy_to_vtkIdTypeArray(ids, deep=True))
    for name, array in arrays.items():
        data.GetPointData().AddArray(_point_array(name, array, len(values)))
    return data


def _producer(data: Any) -> Any:
    if is_in_process():
        producer = simple.TrivialProducer()
        producer.GetClientSideObject().SetOutput(data)
        return producer
    packed = vtkCharArray()
    vtkCommunicator.MarshalDataObject(data, packed)
    text = base64.b64encode(vtk_to_numpy(packed).tobytes()).decode()
    return simple.ProgrammableSource(
        OutputDataSetType=data.GetDataObjectType(),
        Script=_UNPACKING.format(text=text, array_type=packed.GetDataType()))


def _reader(path: str) -> Any:
    reader = simple.OpenDataFile(path)
    if reader is None:
        raise ValueError(f"No reader of ParaView opens {path!r}. Check its name.")
    if reader.GetXMLName() not in ("CSVReader", "XYZReader"):
        return reader
    simple.Delete(reader)  # These read an empty cell as 0, or expect atoms.
    return simple.LandmarkReader(FileName=path)


def as_source(x: Any, arrays: Dict[str, Any], has_vertices: bool) -> Any:
    x = getattr(x, "VTKObject", x) if not isinstance(x, numpy.ndarray) and not is_source(x) else x
    if not (is_source(x) or isinstance(x, (str, os.PathLike, vtkDataObject))):
        return _producer(_cloud(x, arrays, has_vertices))
    if arrays:
        raise TypeError("Point arrays can be given only with an array of points.")
    if isinstance(x, vtkDataObject):
        return _producer(x)
    return x if is_source(x) else _reader(os.fspath(x))


def source(x: Any, **arrays: Any) -> Any:
    """Return a pipeline source of an (N, 2) or (N, 3) array, a VTK dataset or a path.

    Keywords add point arrays of numbers or text to an array of points, which is copied. A pipeline
    source is returned as it is.
    """
    return as_source(x, arrays, True)


def matrix(values: Any) -> Any:
    """Return a Fit of a 3x3 matrix for 2D, or a 4x4 one for 3D, whose last column is the shift."""
    values = _numbers(values, "a matrix of the shape (3, 3) or (4, 4)")
    if values.shape not in ((3, 3), (4, 4)):
        raise ValueError(f"The matrix has the shape {values.shape}. Give (3, 3) for 2D or (4, 4) "
                         "for 3D, with the shift in the last column.")
    whole = numpy.eye(4)
    axes = [0, 1, 3] if len(values) == 3 else [0, 1, 2, 3]
    whole[numpy.ix_(axes, axes)] = values
    return simple.TransformationMatrix(Matrix=whole.ravel().tolist(),
                                       Dimension=f"{len(values) - 1}D")
