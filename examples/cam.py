"""A cam with a bore, as its CAD mesh and as the scan of a damaged one. Lengths are millimetres."""

from typing import Any

import numpy as np

import samples

BORE, THICKNESS = 6, 12


def _triangles(count: int = 96) -> Any:
    angles = np.linspace(0, 2 * np.pi, count, endpoint=False)
    radii = 24 + 7 * np.cos(angles) + 4 * np.sin(2 * angles) + 1.5 * np.cos(3 * angles)
    # Rings round the bottom, the rim, the top and the bore, each joined with the next.
    rings = [np.c_[radius * np.cos(angles), radius * np.sin(angles), np.full(count, z)]
             for radius, z in ((BORE, 0), (radii, 0), (radii, THICKNESS), (BORE, THICKNESS))]
    triangles = []
    for ring, other in zip(rings, rings[1:] + rings[:1]):
        ahead, other_ahead = np.roll(ring, -1, 0), np.roll(other, -1, 0)
        triangles += [np.stack([ring, ahead, other_ahead], 1),
                      np.stack([ring, other_ahead, other], 1)]
    return np.concatenate(triangles)


def design_file() -> str:
    facets = ("facet normal 0 0 0\nouter loop\n"
              + "".join(f"vertex {x:.6f} {y:.6f} {z:.6f}\n" for x, y, z in corners)
              + "endloop\nendfacet\n" for corners in _triangles())
    path = samples.FOLDER / "cam.stl"
    path.write_text("solid cam\n" + "".join(facets) + "endsolid cam\n")
    return str(path)


def scan_file(count: int = 150000) -> str:
    """Write a scan in another pose, with a dent in its top, a burr on its rim and no bottom."""
    random = np.random.default_rng(1)
    triangles = _triangles()
    triangles = triangles[triangles[..., 2].max(1) > 0]
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    areas = np.linalg.norm(normals, axis=1)
    faces = random.choice(len(areas), count, p=areas / areas.sum())
    points = np.einsum("ij,ijk->ik", random.dirichlet((1, 1, 1), count), triangles[faces])
    heights = random.normal(0, 0.008, count)
    for centre, width, height in (((17, 8, THICKNESS), 4, -0.3), ((0, -24, 8), 3, 0.2)):
        heights += height * np.exp(-np.sum((points - centre) ** 2, axis=1) / width ** 2)
    points += heights[:, None] * normals[faces] / areas[faces, None]
    return samples.write_scan("cam_scan.ply",
                              samples.moved(samples.SCANNER_FROM_DESIGN, points) / 1.05 + 100)
