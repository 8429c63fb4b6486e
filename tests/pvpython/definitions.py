"""Independent references: the fits as their definitions, minimised by SciPy, and PROJ."""

import subprocess

import numpy as np
from scipy.optimize import least_squares
from scipy.spatial.transform import Rotation


def rotation(x, y, z):
    """As ParaView's Transform filter turns, in degrees."""
    return Rotation.from_euler("ZXY", [z, x, y], degrees=True).as_matrix()


def in_proj(text, points):
    lines = "".join("%r %r %r 0\n" % tuple(map(float, point)) for point in points)
    printed = subprocess.run(["cct", "-d", "9", *text.split()], input=lines, text=True, check=True,
                             capture_output=True).stdout
    return np.array([line.split()[:3] for line in printed.splitlines()], float)


class Definition:
    """A model as a function from named values to a matrix."""

    def __init__(self, family, dimension, axis=None, mirror=False):
        self.family, self.dimension, self.mirror = family, dimension, mirror
        self.turns = "Z" if dimension == 2 else axis or "XYZ"
        self.names = [f"a{i + 1}" for i in range(dimension)]
        if family in ("Affine", "Projective"):
            count = dimension * (dimension + (family == "Projective"))
            self.names += [f"b{i + 1}" for i in range(count)]
        elif family != "Translation":
            self.names += ["Rotation" + axis for axis in self.turns]
            self.names += {"Rigid": [], "Euclidean": ["Scale"],
                           "Scaled Axes": ["Scale" + axis for axis in "XYZ"[:dimension]]}[family]

    def matrix(self, values):
        d = self.dimension
        matrix = np.eye(d + 1)
        matrix[:d, d] = [values[f"a{i + 1}"] for i in range(d)]
        if "b1" in self.names:
            matrix[:, :d].flat[:len(self.names) - d] = [values[name] for name in self.names[d:]]
        else:
            scales = [values.get("Scale" + axis, values.get("Scale", 1)) for axis in "XYZ"[:d]]
            turn = rotation(*(values.get("Rotation" + axis, 0) for axis in "XYZ"))
            matrix[:d, :d] = turn[:d, :d] * scales
            matrix[:, 0] *= -1 if self.mirror else 1
        return matrix

    def truth(self, random):
        values = {name: random.uniform(-1, 1) for name in self.names}
        for name in self.names:
            if name.startswith("Rotation"):
                values[name] *= 70
            elif name.startswith("Scale"):
                values[name] = 1.5 ** values[name]
            elif name.startswith("b"):
                row, column = divmod(int(name[1:]) - 1, self.dimension)
                values[name] = (row == column) + values[name] * (0.3 if row < self.dimension
                                                                 else 0.05)
        return values

    def move(self, values, points):
        image = np.c_[points, np.ones(len(points))] @ self.matrix(values).T
        return image[:, :-1] / image[:, -1:]

    def fit(self, source, target, start, weights=1.0, priors=(), noise=0, ratio=0):
        """Returns the values and, for those that are not locked, the standard errors."""
        weights = np.broadcast_to(weights, target.shape) * np.isfinite(target)
        used = weights > 0
        roots = np.sqrt(weights / weights[used].mean())
        locked = {name: mean for name, mean, deviation in priors if deviation == 0}
        free = [name for name in self.names if name not in locked]

        def residuals(x):
            values = {**dict(zip(free, x)), **locked}
            errors = (np.nan_to_num(target) - self.move(values, source)) * roots
            if not ratio:
                return errors[used]
            block = self.matrix(values)[:-1, :-1]
            covariance = np.eye(self.dimension) + ratio ** 2 * block @ block.T
            return np.concatenate([
                np.linalg.solve(np.linalg.cholesky(covariance[known][:, known]), error[known])
                for error, known in zip(errors, used)])

        def pulls(x):
            values = {**dict(zip(free, x)), **locked}
            return [(values[name] - mean) / sd for name, mean, sd in priors if sd > 0]

        x = [start[name] for name in free]
        # At the minimum of N/2 ln SSE + priors, SSE / N is the variance that weighs the two.
        for _ in range(12 if pulls(x) and not noise else 1):
            sigma = noise or np.sqrt(np.mean(residuals(x) ** 2))
            found = least_squares(lambda x: np.r_[residuals(x) / sigma, pulls(x)], x, jac="3-point",
                                  xtol=1e-15, ftol=1e-15, gtol=1e-15)
            x = found.x
        spare = used.sum() - len(free)
        factor = 1 if noise else np.sum(residuals(x) ** 2) / spare / sigma ** 2
        errors = np.sqrt(factor * np.diag(np.linalg.inv(found.jac.T @ found.jac)))
        return {**dict(zip(free, x)), **locked}, dict(zip(free, errors))
