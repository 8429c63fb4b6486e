"""Builders and checks that the pvpython tests share. CTest loads the plugin by PV_PLUGIN_PATH."""

import os
import sys
import tempfile
import unittest
from pathlib import Path

import numpy as np
from numpy.testing import assert_allclose
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkLogger, vtkPoints, vtkStringArray
from vtkmodules.vtkCommonDataModel import vtkCompositeDataSet, vtkMultiBlockDataSet, vtkPolyData

import transformfit  # It exists once paraview.simple has loaded the plugin.

SKIPPED = 77
ROOT = Path(__file__).resolve().parents[2]


def filters_in_menu():
    return {path.stem for path in (ROOT / "xml").glob("*.xml")
            if "ShowInMenu" in path.read_text(encoding="utf-8")}


def reference_data():
    folder = os.environ.get("TRANSFORMFIT_TEST_DATA")
    if not folder:
        print("TRANSFORMFIT_TEST_DATA is not set")
        sys.exit(SKIPPED)
    return Path(folder)


def add_array(attributes, name, values):
    if isinstance(values[0], str):
        array = vtkStringArray()
        for value in values:
            array.InsertNextValue(value)
    else:
        array = numpy_to_vtk(np.ascontiguousarray(values), deep=True)
    array.SetName(name)
    attributes.AddArray(array)
    return array


def in_space(points, dtype=float):
    points = np.asarray(points, dtype)
    return np.pad(points, ((0, 0), (0, 3 - points.shape[1])))


def polydata(points, dtype=float, into=None, **arrays):
    data = vtkPolyData() if into is None else into
    data.SetPoints(vtkPoints())
    data.GetPoints().SetData(numpy_to_vtk(np.ascontiguousarray(in_space(points, dtype)), deep=True))
    for name, values in arrays.items():
        add_array(data.GetPointData(), name, values)
    return data


def multiblock(**blocks):
    data = vtkMultiBlockDataSet()
    for index, (name, block) in enumerate(blocks.items()):
        data.SetBlock(index, block)
        data.GetMetaData(index).Set(vtkCompositeDataSet.NAME(), name)
    return data


def produce(data):
    source = simple.TrivialProducer()
    source.GetClientSideObject().SetOutput(data)
    return source


def cloud(points, dtype=float, **arrays):
    return produce(polydata(points, dtype, **arrays))


def reopened(source, path, **options):
    """Not in appended mode, which ParaView 5.11 cannot read with Debian 12's current Expat."""
    if path.suffix != ".vtk":
        options["DataMode"] = "Binary"
    simple.SaveData(str(path), source, **options)
    return simple.OpenDataFile(str(path))


def as_source(points):
    return points if hasattr(points, "SMProxy") else cloud(points)


def fit(source, target, transformation="Euclidean", **properties):
    """Takes pipeline sources or plain points."""
    return simple.FitTransformation(Input=as_source(source), Target=as_source(target),
                                    Transformation=transformation, **properties)


def warp(source, target, **properties):
    return simple.FitWarp(Input=as_source(source), Target=as_source(target), **properties)


def apply_fit(source, fitted, **properties):
    return simple.ApplyTransformation(Input=as_source(source), Fit=fitted, **properties)


def bend(points):
    """A smooth map that no matrix holds."""
    return points + 0.15 * np.sin(2 * points[:, ::-1] + 0.5)


def hills(random, count):
    """Points on a surface without a symmetry."""
    x, y = random.uniform(-1, 1, (2, count))
    return np.c_[x, y, 0.3 * np.sin(3 * x + 1) * np.cos(2 * y) + 0.2 * x * y ** 2]


def apply_matrix(source, matrix, **properties):
    typed = simple.TransformationMatrix(Matrix=list(np.ravel(matrix).astype(float)))
    return simple.ApplyTransformation(Input=source, Fit=typed, **properties)


def output(source, port=0):
    source.UpdatePipeline()
    return source.GetClientSideObject().GetOutputDataObject(port)


def points_of(source):
    data = output(source) if hasattr(source, "SMProxy") else source
    return vtk_to_numpy(data.GetPoints().GetData()).copy()


def values_of(array):
    if array.IsNumeric():
        return vtk_to_numpy(array).copy()
    return [array.GetValue(i) for i in range(array.GetNumberOfValues())]


def point_array(source, name):
    return values_of(output(source).GetPointData().GetAbstractArray(name))


def arrays_of(source, kind="point"):
    """The point or cell arrays of all blocks, joined, by name."""
    data = output(source)
    blocks = [data]
    if data.IsA("vtkCompositeDataSet"):
        blocks, leaf = [], data.NewIterator()
        leaf.InitTraversal()
        while not leaf.IsDoneWithTraversal():
            blocks.append(leaf.GetCurrentDataObject())
            leaf.GoToNextItem()
    parts = {}
    for block in blocks:
        arrays = block.GetPointData() if kind == "point" else block.GetCellData()
        for array in map(arrays.GetAbstractArray, range(arrays.GetNumberOfArrays())):
            parts.setdefault(array.GetName(), []).append(values_of(array))
    return {name: np.concatenate(values) for name, values in parts.items()}


def blocks_of(source):
    """The leaves of composite data that have points, by name."""
    blocks, leaf = {}, output(source).NewIterator()
    leaf.InitTraversal()
    while not leaf.IsDoneWithTraversal():
        if leaf.GetCurrentDataObject().GetNumberOfPoints() > 0:
            name = leaf.GetCurrentMetaData().Get(vtkCompositeDataSet.NAME())
            blocks[name or len(blocks)] = leaf.GetCurrentDataObject()
        leaf.GoToNextItem()
    return blocks


def field_of(data, name):
    return values_of(data.GetFieldData().GetAbstractArray(name))


def columns_of(table):
    columns = (table.GetColumn(i) for i in range(table.GetNumberOfColumns()))
    return {column.GetName(): values_of(column) for column in columns}


def fits_of(source, port=2):
    return columns_of(output(source, port))


def matrices_of(table):
    """Of the columns of a table of fits."""
    return np.transpose([table[f"M{row}{column}"] for row in "1234" for column in "1234"]
                        ).reshape(-1, 4, 4)


def moved(matrix, points):
    image = np.c_[points, np.ones(len(points))] @ np.transpose(matrix)
    return image[:, :-1] / image[:, -1:]


def rigid(axis, degrees, shift=(0, 0, 0), scale=1):
    """By Rodrigues' formula."""
    x, y, z = np.asarray(axis) / np.linalg.norm(axis)
    cross = np.array([[0, -z, y], [z, 0, -x], [-y, x, 0]])
    angle = np.radians(degrees)
    matrix = np.eye(4)
    matrix[:3, :3] += np.sin(angle) * cross + (1 - np.cos(angle)) * cross @ cross
    matrix[:3, :3] *= scale
    matrix[:3, 3] = shift
    return matrix


def degrees_between(matrix, other):
    turn = matrix[:3, :3] @ np.linalg.inv(other[:3, :3])
    cosine = (np.trace(turn) / np.cbrt(np.linalg.det(turn)) - 1) / 2
    return np.degrees(np.arccos(np.clip(cosine, -1, 1)))


def listen(source, event):
    messages = []

    def record(_caller, _event, message):
        messages.append(message)

    record.CallDataType = "string0"
    source.GetClientSideObject().AddObserver(event, record)
    return messages


HAS_DISPLAY = sys.platform != "linux" or bool(os.environ.get("DISPLAY"))
needs_display = unittest.skipUnless(HAS_DISPLAY, "ParaView aborts if it draws without a display.")


class Case(unittest.TestCase):
    def setUp(self):
        self.random = np.random.default_rng(1)
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, content, encoding="utf-8"):
        path = self.folder / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
        return str(path)

    def assertFails(self, source, *phrases):
        """One logged error with these phrases, the same in Status, and an empty output."""
        logged = listen(source, "ErrorEvent")
        with self.assertRaises(transformfit.FitError) as caught:
            transformfit.result(source)
        for phrase in phrases:
            self.assertIn(phrase, str(caught.exception))
        data = output(source)
        self.assertEqual(len(logged), 1, logged)
        self.assertIn(str(caught.exception), logged[0])
        self.assertEqual(data.GetNumberOfElements(data.ROW if data.IsA("vtkTable") else 0), 0)
        self.assertEqual(data.GetFieldData().GetNumberOfArrays(), 2)

    def assertWarns(self, source, *phrases):
        logged = listen(source, "WarningEvent")
        result = transformfit.result(source)
        for phrase in phrases:
            self.assertIn(phrase, "\n".join(result["Warnings"]))
        self.assertEqual(len(logged), len(result["Warnings"]))
        return result

    def assertClean(self, source):
        result = transformfit.result(source)
        self.assertEqual(result["Warnings"], [])
        return result

    def assertNear(self, actual, expected, tolerance=1e-9):
        assert_allclose(actual, expected, rtol=0, atol=tolerance)


def main():
    vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_OFF)
    outcome = unittest.main(argv=sys.argv, exit=False).result
    sys.exit(0 if outcome.wasSuccessful() and outcome.testsRun > 0 else 1)
