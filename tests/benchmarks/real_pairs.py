"""The public pairs of scans, their starts and their scores. The tests use them too."""

import json
from pathlib import Path
from typing import Any, Iterator, NamedTuple

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy


class Trial(NamedTuple):
    name: str
    overlap: float
    is_near: bool
    source: Any
    target: Any
    truth: Any

    def miss(self, matrix: Any) -> float:
        """Return the larger of the degrees and the percent of size by which the matrix is off."""
        if len(matrix) == 3:
            matrix = np.insert(np.insert(matrix, 2, 0, axis=0), 2, (0, 0, 1, 0), axis=1)
        cosine = (np.trace(matrix[:3, :3] @ self.truth[:3, :3].T) - 1) / 2
        shift = np.linalg.norm((matrix - self.truth) @ np.append(self.source.mean(axis=0), 1))
        return float(max(np.degrees(np.arccos(min(cosine, 1))), 100 * shift / size_of(self.source)))


def size_of(points: Any) -> float:
    return 2 * float(np.sqrt(points.var(axis=0).sum()))


def points_in(path: Path) -> Any:
    reader = simple.OpenDataFile(str(path))
    points = vtk_to_numpy(simple.servermanager.Fetch(reader).GetPoints().GetData()).astype(float)
    simple.Delete(reader)
    return points


def random_start(random: Any, points: Any, is_near: bool, is_flat: bool,
                 degrees: float = 5, share: float = 0.05) -> Any:
    """Return a motion by these degrees and this share of size, or by any rotation and one size."""
    axis, shift = random.normal(size=(2, 3))
    angle = 2 * np.arctan2(np.linalg.norm(axis), random.normal())  # that of a uniform quaternion
    if is_flat:
        axis, shift[2], angle = np.array([0, 0, 1.]), 0, random.uniform(0, 2 * np.pi)
    angle = np.radians(degrees) if is_near else angle
    cross = np.cross(np.eye(3), axis / np.linalg.norm(axis))
    motion = np.eye(4)
    motion[:3, :3] += np.sin(angle) * cross + (1 - np.cos(angle)) * cross @ cross
    centre = points.mean(axis=0)
    distance = size_of(points) * (share if is_near else 1)
    motion[:3, 3] = centre - motion[:3, :3] @ centre + distance * shift / np.linalg.norm(shift)
    return motion


def trials(folder: Path, near_starts: int, random_starts: int) -> Iterator[Trial]:
    random = np.random.default_rng(1)
    for name, entry in json.loads((folder / "index.json").read_text()).items():
        source, target = (points_in(folder / f"{name}_{side}.ply") for side in ("source", "target"))
        reference = np.reshape(entry["target_from_source"], (4, 4))
        placed = source @ reference[:3, :3].T + reference[:3, 3]
        for is_near in [True] * near_starts + [False] * random_starts:
            motion = random_start(random, placed, is_near, entry["flat"])
            yield Trial(name, entry["overlap"], is_near, placed @ motion[:3, :3].T + motion[:3, 3],
                        target, np.linalg.inv(motion))


def small_overlaps(folder: Path, is_near: bool, degrees: float = 0,
                   share: float = 0) -> Iterator[Trial]:
    """Yield the pairs that share 10 to 50%, by default in their places."""
    random = np.random.default_rng(1)
    for name, entry in json.loads((folder / "index.json").read_text()).items():
        poses = [np.array(scan["world_from_scan"]) for scan in entry["scans"]]
        scans = [points_in(folder / scan["file"]) @ pose[:3, :3].T + pose[:3, 3]
                 for scan, pose in zip(entry["scans"], poses)]
        for pair in entry["pairs"]:
            placed = scans[pair["source"]]
            motion = random_start(random, placed, is_near, False, degrees, share)
            yield Trial(f"{name}_{pair['source']}_{pair['target']}", pair["overlap"], is_near,
                        placed @ motion[:3, :3].T + motion[:3, 3], scans[pair["target"]],
                        np.linalg.inv(motion))
