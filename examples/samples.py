"""Generated data for the examples."""

import tempfile
from pathlib import Path
from typing import Any, Sequence

import numpy as np
from paraview import simple

_SCRATCH = tempfile.TemporaryDirectory()
FOLDER = Path(_SCRATCH.name)

# Where the scanner saw the part: turned, a little larger, and off to one side.
SCANNER_FROM_DESIGN = np.array([[0.84, -0.63, 0, 3], [0.504, 0.672, -0.63, 0.5],
                                [0.378, 0.504, 0.84, 0.3], [0, 0, 0, 1]])


def moved(matrix: Any, points: Any) -> Any:
    return points @ matrix[:3, :3].T + matrix[:3, 3]


def part(resolution: int = 80) -> Any:
    """Return a pipeline source with a lumpy surface that has no symmetry."""
    sphere = simple.Sphere(Radius=1, ThetaResolution=resolution, PhiResolution=resolution)
    lumpy = simple.Calculator(
        Input=sphere, CoordinateResults=1,
        Function="coords * (1 + 0.25 * sin(3 * coordsX + 1) * cos(2 * coordsY)"
                 " + 0.15 * sin(4 * coordsZ + 2 * coordsY))")
    # The filter has its shorter name since ParaView 5.13.
    normals = getattr(simple, "SurfaceNormals", None) or simple.GenerateSurfaceNormals
    return normals(Input=lumpy, Splitting=0)


def points_of(source: Any) -> Any:
    data = simple.servermanager.Fetch(source)
    return np.array([data.GetPoint(i) for i in range(data.GetNumberOfPoints())])


def placed(source: Any, matrix: Any) -> Any:
    typed = simple.TransformationMatrix(Matrix=matrix.ravel().tolist())
    return simple.ApplyTransformation(Input=source, Fit=typed)


def write_landmarks(name: str, points: Any, columns: Sequence[str] = "xyz") -> str:
    rows = [",".join([f"P{i + 1}", *map(repr, point.tolist())]) for i, point in enumerate(points)]
    path = FOLDER / name
    path.write_text("\n".join([",".join(["label", *columns]), *rows, ""]))
    return str(path)


def landmark_files(on_design: Any, noise: float = 0.01) -> Sequence[str]:
    """Write the same landmarks as picked on the scan and on the design; return both names."""
    picking_error = np.random.default_rng(1).normal(0, noise, on_design.shape)
    return (write_landmarks("scan.csv", moved(SCANNER_FROM_DESIGN, on_design)),
            write_landmarks("design.csv", on_design + picking_error))


def towns_file() -> str:
    """Write sixty towns on an old map and as surveyed. The map has its middle too small."""
    random = np.random.default_rng(1)
    drawn = random.uniform(0, 100, (60, 2))
    outward = drawn - 50
    true = drawn + 0.3 * outward * np.exp(-np.sum(outward ** 2, axis=1, keepdims=True) / 900)
    return write_landmarks("towns.csv", np.c_[drawn, true + random.normal(0, 0.1, true.shape)],
                           ["x", "y", "target_x", "target_y"])
