"""A depth camera's views of three parts, and their scores. The tests use them too."""

import json
from pathlib import Path
from typing import Any, Iterator, NamedTuple

import numpy as np

import parts


class View(NamedTuple):
    name: str
    has_table: bool
    scale: float
    scan: Any
    mesh: Any
    truths: Any  # one for each symmetry

    def is_right(self, matrix: Any) -> bool:
        """Return whether it is near one of the rough true poses, or differs by a symmetry."""
        points = parts.sample_of(self.mesh, 1000)
        centre = points.mean(axis=0)
        diagonal = np.linalg.norm(np.ptp(parts.vertices_of(self.mesh), axis=0))
        for truth in self.truths:
            rest = matrix @ np.linalg.inv(truth)
            if abs(np.linalg.det(rest) - 1) > 0.01:
                return False
            is_near = (np.trace(rest[:3, :3]) > 1 + 2 * np.cos(np.radians(10))
                       and np.linalg.norm(parts.moved(rest, centre) - centre) < 0.05 * diagonal)
            if is_near or (parts.rms_distance(parts.moved(rest, points), self.mesh)
                           < 0.008 * diagonal):
                return True
        return False


def views(folder: Path) -> Iterator[View]:
    for name, entry in json.loads((folder / "index.json").read_text()).items():
        yield View(name, entry["table"], entry["scale"], parts.mesh_in(folder / entry["scan"]),
                   parts.mesh_in(folder / entry["mesh"]), np.array(entry["mesh_from_scan"]))
