"""Generated inputs for the benchmarks, and ways to run filters on them."""

import ctypes
import json
import os
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any, List, Tuple

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkImageData, vtkMultiBlockDataSet, vtkPolyData
from vtkmodules.vtkCommonTransforms import vtkLandmarkTransform
from vtkmodules.vtkFiltersGeneral import vtkTransformFilter

from timing import best_time

SIMILARITY = np.array([[0.96, -0.72, 0, 1], [0.72, 0.96, 0, 2], [0, 0, 1.2, 3], [0, 0, 0, 1]])
TILT = np.array([[0.8, -0.6, 0, 3], [0.48, 0.64, -0.6, 0.5], [0.36, 0.48, 0.8, 0.3], [0, 0, 0, 1]])
HOMOGRAPHY = np.array([[1.1, 0.1, 20], [-0.05, 0.9, 10], [1e-4, 2e-4, 1]])
NUDGE = np.array([[0.9960, -0.0894, 0, 0.05], [0.0894, 0.9960, 0, 0], [0, 0, 1, 0.02],
                  [0, 0, 0, 1]])


def processor_name() -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    names = [line.split(":")[1].strip() for line in lines if line.startswith("model name")]
    return f"{names[0] if names else 'unknown'}, {os.cpu_count()} threads"


def moved(matrix: Any, points: Any) -> Any:
    size = len(matrix) - 1
    image = points[:, :size] @ matrix[:, :size].T + matrix[:, size]
    return image[:, :size] / image[:, size:]


def miss(matrix: Any, truth: Any, points: Any) -> float:
    """Return the root mean square distance between the two maps on some of the points."""
    offsets = moved(matrix, points[:10000]) - moved(truth, points[:10000])
    return float(np.sqrt(np.mean(np.sum(offsets ** 2, axis=1))))


def hits(matrix: Any, check: Any) -> bool:
    """Say whether a homography is within 10 pixels on the pairs that were marked as true."""
    return bool(np.mean(np.sum((moved(matrix, check) - check[:, 2:]) ** 2, axis=1)) <= 100)


def bent(points: Any) -> Any:
    return points + 0.1 * np.sin(2 * points[:, [1, 0, 0]] + 0.5)


def pairs_3d(count: int, dtype: type) -> Tuple[Any, Any]:
    random = np.random.default_rng(1)
    source, target = np.empty((2, count, 3), dtype)
    for part in np.array_split(np.arange(count), count // 10 ** 6 + 1):
        source[part] = random.uniform(-1, 1, (len(part), 3))
        target[part] = moved(SIMILARITY, source[part]) + random.normal(0, 0.01, (len(part), 3))
    return source, target


def pairs_2d(count: int, outliers: int, seed: int) -> Tuple[Any, Any]:
    random = np.random.default_rng(seed)
    source, target = np.zeros((2, count, 3))
    source[:, :2] = random.uniform(0, 1000, (count, 2))
    target[:, :2] = moved(HOMOGRAPHY, source) + random.normal(0, 0.5, (count, 2))
    target[random.permutation(count)[:outliers], :2] = random.uniform(0, 1000, (outliers, 2))
    return source, target


def hills(count: int, seed: int) -> Any:
    """Return a noisy surface, row by row as a scanner delivers it."""
    random = np.random.default_rng(seed)
    side = round(count ** 0.5)
    x, y = (np.mgrid[:side, :side].reshape(2, -1) + random.uniform(0, 1, (2, side ** 2))) * 2 / side
    z = 0.3 * np.sin(3 * x) * np.cos(2 * y) + 0.1 * np.sin(5 * x + 4 * y)
    return np.c_[x, y, z + random.normal(0, 0.0005, side ** 2)]


def polydata(points: Any) -> Any:
    data = vtkPolyData()
    data.SetPoints(vtkPoints())
    data.GetPoints().SetData(numpy_to_vtk(points))
    return data


def noise_image(shape: Tuple[int, int, int], dtype: type, channels: int) -> Any:
    image = vtkImageData()
    image.SetDimensions(shape)
    values = np.random.default_rng(1).uniform(0, 255, (image.GetNumberOfPoints(), channels))
    image.GetPointData().SetScalars(numpy_to_vtk(values.astype(dtype), deep=True))
    image.GetPointData().GetScalars().SetName("values")
    return image


def produce(data: Any) -> Any:
    source = simple.TrivialProducer()
    source.GetClientSideObject().SetOutput(data)
    source.UpdatePipeline()
    return source


def producer(points: Any) -> Any:
    return produce(polydata(points))


def in_groups(points: Any, sizes: List[int]) -> Any:
    data = polydata(points)
    numbers = numpy_to_vtk(np.repeat(np.arange(len(sizes)), sizes), deep=True)
    numbers.SetName("group")
    data.GetPointData().AddArray(numbers)
    return produce(data)


def loop_over_groups(source: Any, target: Any, size: int) -> Tuple[float, Any]:
    """Return the seconds and the moved points of a loop that reuses all of VTK's objects."""
    sides = np.empty((2, size, 3))
    data, fixed = polydata(sides[0]), polydata(sides[1]).GetPoints()
    landmarks, mover = vtkLandmarkTransform(), vtkTransformFilter()
    landmarks.SetSourceLandmarks(data.GetPoints())
    landmarks.SetTargetLandmarks(fixed)
    mover.SetInputData(data)
    mover.SetTransform(landmarks)
    result, output = np.empty_like(source), mover.GetOutput()

    def loop() -> None:
        for first in range(0, len(source), size):
            own = slice(first, first + size)
            sides[0], sides[1] = source[own], target[own]
            landmarks.Modified()
            mover.Update()
            result[own] = memoryview(output.GetPoints().GetData())

    return best_time(loop), result


def grouped(clouds: List[Any]) -> Any:
    blocks = vtkMultiBlockDataSet()
    for index, points in enumerate(clouds):
        blocks.SetBlock(index, polydata(points))
    return produce(blocks)


def clear_pipeline() -> None:
    for source in reversed(list(simple.GetSources().values())):
        simple.Delete(source)


def time_filter(source: Any) -> float:
    """Time UpdatePipeline as a script sees it, with the release of the previous output."""
    def touch() -> None:
        source.GetClientSideObject().Modified()
        source.SMProxy.MarkDirty(source.SMProxy)

    return best_time(source.UpdatePipeline, touch)


def share_after(source: Any, progress: float) -> float:
    """Return the time that a filter takes after this much of its progress, over that before."""
    algorithm, shares = source.GetClientSideObject(), []
    reports: List[float] = []
    algorithm.AddObserver("ProgressEvent", lambda *_: reports.append(time.perf_counter())
                          if algorithm.GetProgress() >= progress - 1e-6 else None)
    for _ in range(3):
        reports.clear()
        algorithm.Modified()
        start = time.perf_counter()
        algorithm.Update()
        shares.append((time.perf_counter() - reports[0]) / (reports[0] - start))
    return float(np.median(shares))


def time_bare_kernel(source: Any, target: Any, passes: int, reuses_output: bool) -> float:
    kernel = ctypes.CDLL(os.environ["TRANSFORMFIT_BARE_KERNEL"]).bareKernel
    kernel.argtypes = [ctypes.c_void_p] * 2 + [ctypes.c_size_t, ctypes.c_bool, ctypes.c_int,
                                               ctypes.c_void_p]
    output = np.empty(source.shape)
    return best_time(lambda: kernel(source.ctypes.data, target.ctypes.data, source.size,
                                    source.itemsize == 4, passes,
                                    output.ctypes.data if reuses_output else None))


def time_first_run(source: Any) -> float:
    """Time a filter that has no earlier output to reuse."""
    copies: List[Any] = []

    def renew() -> None:
        if copies:
            simple.Delete(copies.pop())
        copies.append(getattr(simple, source.GetXMLName())(Input=source.Input))
        copies[0].SMProxy.Copy(source.SMProxy)
        copies[0].UpdateVTKObjects()

    seconds = best_time(lambda: copies[0].UpdatePipeline(), renew)
    simple.Delete(copies.pop())
    return seconds


def run_peer(peer: str, source: Any, target: Any) -> Tuple[float, Any]:
    with tempfile.NamedTemporaryFile(suffix=".npz") as file:
        np.savez(file.name, source=source, target=target)
        script = Path(__file__).with_name("peers.py")
        printed = subprocess.check_output(["/usr/bin/python3", str(script), peer, file.name])
    answer = json.loads(printed.splitlines()[-1])
    return answer["seconds"], np.array(answer["matrix"])
