"""CAD parts with scans in their true places, their starts and scores. The tests use them too."""

import json
from pathlib import Path
from typing import Any, Iterator, NamedTuple

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkDoubleArray, vtkPoints
from vtkmodules.vtkCommonDataModel import vtkPolyData
from vtkmodules.vtkFiltersCore import vtkImplicitPolyDataDistance

from real_pairs import points_in, random_start

RUNS = ("in place", "near", "near", "random", "random", "part onto scan", "part onto copy")


def moved(matrix: Any, points: Any) -> Any:
    return points @ matrix[:3, :3].T + matrix[:3, 3]


def with_points(points: Any, cells_of: Any = None) -> Any:
    data = vtkPolyData()
    if cells_of:
        data.SetPolys(cells_of.GetPolys())
    data.SetPoints(vtkPoints())
    data.GetPoints().SetData(numpy_to_vtk(np.ascontiguousarray(points), deep=True))
    return data


def vertices_of(mesh: Any) -> Any:
    return vtk_to_numpy(mesh.GetPoints().GetData()).astype(float)


def corners_of(mesh: Any) -> Any:
    """Return the three corners of each triangle."""
    return vertices_of(mesh)[vtk_to_numpy(mesh.GetPolys().GetConnectivityArray()).reshape(-1, 3)]


def sample_of(mesh: Any, count: int) -> Any:
    """Return points that are spread evenly over a mesh of triangles."""
    corners = corners_of(mesh)
    areas = np.linalg.norm(np.cross(*(corners[:, 1:] - corners[:, :1]).swapaxes(0, 1)), axis=1)
    random = np.random.default_rng(1)
    chosen = corners[random.choice(len(areas), count, p=areas / areas.sum())]
    return np.einsum("ij,ijk->ik", random.dirichlet((1, 1, 1), count), chosen)


def rms_distance(points: Any, mesh: Any) -> float:
    """Return that of about 5,000 of the points, as VTK measures it."""
    function, distances = vtkImplicitPolyDataDistance(), vtkDoubleArray()
    function.SetInput(mesh)
    some = np.ascontiguousarray(points[::len(points) // 5000 + 1])
    function.FunctionValue(numpy_to_vtk(some), distances)
    return float(np.sqrt(np.mean(vtk_to_numpy(distances) ** 2)))


class Trial(NamedTuple):
    name: str
    run: str
    mesh: Any
    scan: Any
    start: Any  # moves the Input from its true place
    noise: float = 0.05

    def inputs(self) -> Any:
        if not self.run.startswith("part"):
            return with_points(moved(self.start, self.scan)), self.mesh
        return (with_points(moved(self.start, vertices_of(self.mesh)), self.mesh),
                self.mesh if self.run == "part onto copy" else with_points(self.scan))

    def miss(self, matrix: Any) -> float:
        """Return how far off the result is, where up to 1 is right."""
        rest = matrix @ self.start
        if self.run in ("in place", "near"):
            offsets = moved(rest, self.scan) - self.scan
            return float(np.sqrt(np.mean(np.sum(offsets ** 2, axis=1)))) / self.noise
        if self.run == "part onto copy":
            return rms_distance(moved(rest, vertices_of(self.mesh)), self.mesh) / 0.001
        placed = moved(rest if self.run == "random" else np.linalg.inv(rest), self.scan)
        return rms_distance(placed, self.mesh) / (1.1 * rms_distance(self.scan, self.mesh))


def mesh_in(path: Path) -> Any:
    reader = simple.OpenDataFile(str(path))
    mesh = simple.servermanager.Fetch(reader)
    simple.Delete(reader)
    return mesh


def trials_of(name: str, mesh: Any, scan: Any, random: Any, noise: float = 0.05) -> Iterator[Trial]:
    for run in RUNS:
        start = np.eye(4) if run == "in place" else random_start(random, scan, run == "near", False)
        yield Trial(name, run, mesh, scan, start, noise)


def trials(folder: Path, seed: int = 1) -> Iterator[Trial]:
    random = np.random.default_rng(seed)
    for name, entry in json.loads((folder / "index.json").read_text()).items():
        yield from trials_of(name, mesh_in(folder / entry["part"]),
                             points_in(folder / entry["scan"]), random)
