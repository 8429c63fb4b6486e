"""Designs with faces of known size, and scans of them."""

import numpy as np
from vtkmodules.vtkCommonDataModel import vtkCellArray

from support import polydata

# A block with a step and a slant, so that it has no symmetry. Its x = 0, y = 0 and z = 0 are faces.
OUTLINE = np.array([(0, 0), (60, 0), (52, 25), (25, 25), (25, 40), (0, 40)], float)
HEIGHT = 20


def mesh_of(triangles):
    """Loose, as in an STL file."""
    data = polydata(np.reshape(triangles, (-1, 3)))
    data.SetPolys(vtkCellArray())
    for first in range(0, 3 * len(triangles), 3):
        data.GetPolys().InsertNextCell(3, range(first, first + 3))
    return data


def extruded(cap, walls, height):
    """Takes the triangles of the cap and the segments of its outlines, in 2D."""
    def at(points, z):
        return [(*point, z) for point in points]

    triangles = [at(corners[::-1], 0) for corners in cap] + [at(corners, height) for corners in cap]
    for start, end in walls:
        triangles += [at([start, end], 0) + at([end], height),
                      at([start], 0) + at([end, start], height)]
    return np.array(triangles)


def loop(points):
    return list(zip(points, np.roll(points, -1, axis=0)))


def block():
    fan = [OUTLINE[[3, index, (index + 1) % 6]] for index in (4, 5, 0, 1)]
    return extruded(fan, loop(OUTLINE), HEIGHT)


def bored(centre=(0, 0), count=48):
    """A cam with a bore of radius 6 about the z axis, or beside it."""
    angles = np.linspace(0, 2 * np.pi, count, endpoint=False)
    ring = np.c_[np.cos(angles), np.sin(angles)]
    radii = 22 + 6 * np.cos(angles) + 4 * np.sin(2 * angles) + 2 * np.cos(3 * angles)
    outer, inner = radii[:, None] * ring, 6 * ring + centre
    cap = [corners for (a, b), (c, d) in zip(loop(outer), loop(inner))
           for corners in ([a, b, d], [a, d, c])]
    return extruded(cap, loop(outer) + loop(inner[::-1]), HEIGHT)


def normals_and_areas(triangles):
    products = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    lengths = np.linalg.norm(products, axis=1)
    return products / lengths[:, None], lengths / 2


def scan_of(triangles, random, count=30000, noise=0.01):
    """Returns points and the normals of their faces."""
    normals, areas = normals_and_areas(triangles)
    faces = random.choice(len(areas), count, p=areas / areas.sum())
    points = np.einsum("ij,ijk->ik", random.dirichlet((1, 1, 1), count), triangles[faces])
    return points + normals[faces] * random.normal(0, noise, (count, 1)), normals[faces]
