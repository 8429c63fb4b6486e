"""Generated data for the examples."""

import tempfile
from pathlib import Path
from typing import Any, List, Sequence

import numpy as np
from paraview import simple

_SCRATCH = tempfile.TemporaryDirectory()
FOLDER = Path(_SCRATCH.name)

# Where the scanner saw the part: turned, a little larger, and off to one side.
SCANNER_FROM_DESIGN = np.array([[0.84, -0.63, 0, 3], [0.504, 0.672, -0.63, 0.5],
                                [0.378, 0.504, 0.84, 0.3], [0, 0, 0, 1]])

# Ten glances at each of nine dots on a screen.
DOTS = np.repeat([(x, y) for x in (200, 960, 1720) for y in (100, 540, 980)], 10, axis=0)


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


def views(count: int = 7) -> List[Any]:
    """Return noisy views of the part from all round, each in the frame of its scanner."""
    random = np.random.default_rng(1)
    surface = points_of(part(300))
    scans = []
    for angle in np.arange(count) * 2 * np.pi / count:
        cosine, sine = np.cos(angle), np.sin(angle)
        turned = surface @ np.array([[cosine, 0, -sine], [0, 1, 0], [sine, 0, cosine]])
        seen = random.permutation(turned[turned[:, 2] > 0.25])[:12000]
        scans.append(seen + random.normal(0, 0.001, seen.shape))
    return scans


def write_scan(name: str, points: Any) -> str:
    path = FOLDER / name
    header = ["ply", "format ascii 1.0", f"element vertex {len(points)}",
              *(f"property float {axis}" for axis in "xyz"), "end_header"]
    np.savetxt(path, points, "%.5f", header="\n".join(header), comments="")
    return str(path)


def leaves_file() -> str:
    """Write the outlines of thirty leaves, which differ in width and in how they bend."""
    random = np.random.default_rng(1)
    along = np.cos(np.linspace(0, 2 * np.pi, 24, endpoint=False))
    across = np.sin(np.linspace(0, 2 * np.pi, 24, endpoint=False)) * (1 - 0.4 * along) / 2
    lines = []
    for index in range(30):
        width, bend = random.normal((1, 0), (0.15, 0.06))
        leaf = along + 1j * (width * across + bend * along ** 2)
        photographed = leaf * random.uniform(30, 50) * np.exp(1j * random.uniform(0, 6)) + 99 + 99j
        points = np.c_[photographed.real, photographed.imag] + random.normal(0, 0.2, (24, 2))
        lines += ["LM=24", *(f"{x:.2f} {y:.2f}" for x, y in points), f"ID=leaf {index + 1}"]
    path = FOLDER / "leaves.tps"
    path.write_text("\n".join([*lines, ""]))
    return str(path)


def points_of(source: Any) -> Any:
    data = simple.servermanager.Fetch(source)
    return np.array([data.GetPoint(i) for i in range(data.GetNumberOfPoints())])


def placed(source: Any, matrix: Any) -> Any:
    typed = simple.TransformationMatrix(Matrix=matrix.ravel().tolist())
    return simple.ApplyTransformation(Input=source, Fit=typed)


def specimen() -> Any:
    """Return the part, point for point, but bent and in the scanner's frame."""
    bent = simple.Calculator(Input=part(), CoordinateResults=1,
                             Function="coords + 0.12 * coordsZ^2 * iHat + 0.08 * coordsX^2 * jHat")
    return placed(bent, SCANNER_FROM_DESIGN)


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


def gaze_file(name: str, targets: Any) -> str:
    """Write where eight participants seemed to look. Each has a distortion that stays the same."""
    random = np.random.default_rng(1)
    distortions = [(np.eye(2) + random.normal(0, 0.06, (2, 2)), random.normal(0, 50, 2))
                   for _ in range(8)]
    rows = [np.c_[np.full(len(targets), number),
                  targets @ stretch + shift + random.normal(0, 5, targets.shape), targets]
            for number, (stretch, shift) in enumerate(distortions, 1)]
    return write_landmarks(name, np.vstack(rows), ["participant", "x", "y", "target_x", "target_y"])


def towns_file() -> str:
    """Write sixty towns on an old map and as surveyed. The map has its middle too small."""
    random = np.random.default_rng(1)
    drawn = random.uniform(0, 100, (60, 2))
    outward = drawn - 50
    true = drawn + 0.3 * outward * np.exp(-np.sum(outward ** 2, axis=1, keepdims=True) / 900)
    return write_landmarks("towns.csv", np.c_[drawn, true + random.normal(0, 0.1, true.shape)],
                           ["x", "y", "target_x", "target_y"])
