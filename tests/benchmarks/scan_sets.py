"""Sets of scans, and the seams between them. The tests use them too."""

import json
from pathlib import Path
from typing import Any, List, NamedTuple, Sequence

import numpy as np
from scipy.spatial import cKDTree

import real_pairs


class ScanSet(NamedTuple):
    """Scans as they are given, with the matrices that bring them into one frame."""

    scans: List[Any]
    truths: List[Any]

    def shuffled(self, random: Any, is_near: bool = False) -> "ScanSet":
        """Return them in another order, each in a random pose or near its true place."""
        order = random.permutation(len(self.scans))
        return ScanSet([self.scans[i] for i in order],
                       [self.truths[i] for i in order]).displaced(random, is_near)

    def displaced(self, random: Any, is_near: bool = False, degrees: float = 5,
                  share: float = 0.05) -> "ScanSet":
        scans, truths = [], []
        for scan, truth in zip(self.scans, self.truths):
            placed = moved(truth, scan)
            motion = real_pairs.random_start(random, placed, is_near, False, degrees, share)
            scans.append(moved(motion, placed))
            truths.append(np.linalg.inv(motion))
        return ScanSet(scans, truths)

    def miss(self, matrices: Sequence[Any]) -> float:
        """Return the largest RMS error of a scan beside the first, in percent of its size."""
        return max(100 * error / real_pairs.size_of(scan)
                   for scan, error in zip(self.scans, self.errors(matrices)))

    def errors(self, matrices: Sequence[Any]) -> List[float]:
        """Return the RMS error of each scan beside the first."""
        frame = self.truths[0] @ np.linalg.inv(matrices[0])
        return [float(np.sqrt(np.mean(np.sum(
            (moved(frame @ matrix, scan) - moved(truth, scan)) ** 2, axis=1))))
            for scan, truth, matrix in zip(self.scans, self.truths, matrices)]

    def worst_seam(self, matrices: Sequence[Any]) -> float:
        """Return the largest median point-to-plane distance among pairs that truly overlap by 0.3.

        It is taken over the nearest points within 6 spacings whose normals agree.
        """
        trees = [cKDTree(scan) for scan in self.scans]
        spacing = np.median([np.median(tree.query(tree.data, 2)[0][:, 1]) for tree in trees])
        normals = [normals_of(tree) for tree in trees]

        def nearest(poses: Sequence[Any], source: int, target: int, reach: float) -> Any:
            relative = np.linalg.inv(poses[target]) @ poses[source]
            points = moved(relative, self.scans[source])
            distances, found = trees[target].query(points, distance_upper_bound=reach * spacing)
            near = np.isfinite(distances)
            return near, points[near], found[near], normals[source][near] @ relative[:3, :3].T

        worst = 0.0
        for pair in zip(*np.triu_indices(len(trees), 1)):
            shares = [nearest(self.truths, *ends, 3)[0].mean() for ends in (pair, pair[::-1])]
            if max(shares) > 0.3:
                source, target = pair if shares[0] > shares[1] else pair[::-1]
                _, points, found, own = nearest(matrices, source, target, 6)
                theirs = normals[target][found]
                across = abs(np.sum((points - self.scans[target][found]) * theirs, axis=1))
                agreeing = across[abs(np.sum(own * theirs, axis=1)) > 0.8]
                worst = max(worst, float(np.median(agreeing)) if len(agreeing) else np.inf)
        return worst


def moved(matrix: Any, points: Any) -> Any:
    return points @ matrix[:-1, :-1].T + matrix[:-1, -1]


def normals_of(tree: Any) -> Any:
    near = tree.data[tree.query(tree.data, 12)[1]]
    near = near - near.mean(axis=1, keepdims=True)
    return np.linalg.eigh(near.transpose(0, 2, 1) @ near)[1][:, :, 0]


def real_set(folder: Path, name: str) -> ScanSet:
    entries = json.loads((folder / "index.json").read_text())[name]["scans"]
    return ScanSet([real_pairs.points_in(folder / entry["file"]) for entry in entries],
                   [np.array(entry["first_from_scan"]) for entry in entries])


def in_place(scans: List[Any]) -> ScanSet:
    return ScanSet(scans, [np.eye(4)] * len(scans))


def laser_windows(folder: Path, name: str) -> List[ScanSet]:
    """Return the windows of a log of 2D scans, each scan in its scanner's frame."""
    points, poses = (np.loadtxt(folder / f"{name}{ending}.csv", delimiter=",", skiprows=1)
                     for ending in ("", "_poses"))
    return [ScanSet([points[points[:, 0] == row[0], 1:] for row in rows],
                    [np.array([[np.cos(turn), -np.sin(turn), x], [np.sin(turn), np.cos(turn), y],
                               [0, 0, 1]]) for x, y, turn in rows[:, 2:]])
            for rows in (poses[poses[:, 1] == window] for window in np.unique(poses[:, 1]))]


def terrain(rows: int, columns: int, count: int, noise: float = 0.001) -> ScanSet:
    """Return a grid of scans of rough ground, in which each shares 40% with its four neighbours."""
    random = np.random.default_rng(1)
    waves = random.normal(0, 7, (2, 60))
    phases = random.uniform(0, 2 * np.pi, 60)
    scans = []
    for corner in np.ndindex(rows, columns):
        ground = 0.6 * np.array(corner) + random.uniform(0, 1, (count, 2))
        heights = 0.009 * np.sin(ground @ waves + phases).sum(axis=1)
        scans.append(np.c_[ground, heights + random.normal(0, noise, count)])
    return in_place(scans)


def matrices_of(source: Any) -> List[Any]:
    """Return the matrix of each block of a filter's first output."""
    source.UpdatePipeline()
    data = source.GetClientSideObject().GetOutputDataObject(0)
    arrays = (data.GetBlock(index).GetFieldData().GetArray("TransformationMatrix")
              for index in range(data.GetNumberOfBlocks()))
    return [np.array([array.GetTuple(row) for row in range(array.GetNumberOfTuples())])
            for array in arrays]
