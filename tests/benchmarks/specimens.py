"""Meshes of different individuals with their landmarks. The tests use them too."""

import json
from pathlib import Path
from typing import Any, Dict, List, NamedTuple

import numpy as np
from paraview import simple


class Specimen(NamedTuple):
    mesh: Any
    landmarks: Any


def groups(folder: Path) -> Dict[str, List[Specimen]]:
    """Return the specimens of each group; the first is its template."""
    return {name: [Specimen(simple.servermanager.Fetch(simple.OpenDataFile(
        str(folder / entry["mesh"]))), np.loadtxt(folder / entry["landmarks"], delimiter=",",
                                                  skiprows=1, usecols=(1, 2, 3)))
                   for entry in group["specimens"]]
            for name, group in json.loads((folder / "index.json").read_text()).items()}


def landmark_error(carried: Any, expected: Any) -> float:
    """Return the mean distance of a pipeline source's points from the expected ones."""
    data = simple.servermanager.Fetch(carried)
    points = np.array([data.GetPoint(index) for index in range(data.GetNumberOfPoints())])
    return float(np.mean(np.linalg.norm(points - expected, axis=1)))
