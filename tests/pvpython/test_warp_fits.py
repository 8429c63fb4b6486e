"""FitWarp against SciPy, plain least squares and simulations."""

import itertools

import numpy as np
from scipy.spatial.distance import cdist
from scipy.special import xlogy

from reference_warps import monomials, rbf, rms, scipy_spline
from support import (Case, apply_fit, bend, cloud, fit, main, moved, point_array, points_of, rigid,
                     transformfit, warp)


class Generated(Case):
    def pairs(self, dimension, count, noise=0.01):
        source = self.random.uniform(-1, 1, (count, dimension))
        return source, bend(source) + self.random.normal(0, noise, source.shape)

    def through(self, filter, points):
        return points_of(apply_fit(points, filter))[:, :points.shape[1]]


class Splines(Generated):
    def test_equal_to_scipy(self):
        for dimension, value in itertools.product((2, 3), (0, 0.02)):
            source, target = self.pairs(dimension, 301)
            weights = self.random.uniform(0.5, 5, 301)
            probes = self.random.uniform(-2, 2, (500, dimension))
            filter = warp(cloud(source, W=weights), target, WeightArray="W", SmoothingValue=value,
                          Smoothing="Manual" if value else "None")
            expected = scipy_spline(source, target, value, weights)
            self.assertNear(self.through(filter, probes), expected(probes), 1e-9)
            self.assertNear(point_array(filter, "Residual")[:, :dimension],
                            target - expected(source))

    def test_units_and_survey_coordinates_change_nothing(self):
        for dimension, settings in itertools.product(
                (2, 3), ({}, {"Smoothing": "Manual"}, {"Smoothing": "None"}, {"Warp": "Cubic"})):
            source, target = self.pairs(dimension, 50)
            offset = np.array([5e5, 5.4e6, 300])[:dimension]
            far = warp(300 * source + offset, 20 * target - offset, **settings)
            self.assertNear(self.through(far, 200 * source + offset),
                            20 * self.through(warp(source, target, **settings),
                                              source / 1.5) - offset,
                            1e-7)

    def test_statistics(self):
        for dimension in (2, 3):
            source, target = self.pairs(dimension, 40)
            filter = warp(source, target)
            result = self.assertClean(filter)
            radius = rms(source - source.mean(axis=0))
            smoothing = result["SmoothingValue"] * radius ** (4 - dimension)
            left_out = [rbf(np.delete(source, i, 0), np.delete(target, i, 0), smoothing)(
                source[[i]])[0] - target[i] for i in range(40)]
            self.assertNear(point_array(filter, "LeaveOneOutDistance"),
                            np.linalg.norm(left_out, axis=1))
            self.assertNear(result["LeaveOneOutRMSE"], rms(left_out))
            affine = transformfit.result(fit(source, target, "Affine", CrossValidate=1))
            self.assertNear(result["AffineLeaveOneOutRMSE"], affine["LeaveOneOutRMSE"])
            self.assertLess(result["LeaveOneOutRMSE"], 0.75 * affine["LeaveOneOutRMSE"])
            self.assertNear(result["EffectiveParameters"],
                            dimension * np.trace(rbf(source, np.eye(40), smoothing)(source)))
            self.assertNotIn("TransformationMatrix", result)

    def test_bending_energy_is_the_integral(self):
        source, target = (3 * side for side in self.pairs(2, 8))
        filter = warp(source, target, Smoothing="None")
        # Cells that grow outwards reach far enough for the tails.
        edges = 1.5 * np.sinh(np.linspace(-5, 5, 801))
        centres, widths = (edges[1:] + edges[:-1]) / 2, np.diff(edges)
        grid = np.stack(np.meshgrid(centres, centres), -1).reshape(-1, 2)
        spline, (dx, dy) = scipy_spline(source, target), 1e-3 * np.eye(2)
        density = sum(
            np.sum(((spline(grid + a + b) - spline(grid + a - b) - spline(grid - a + b)
                     + spline(grid - a - b)) / 4e-6) ** 2, axis=1) * count
            for a, b, count in ((dx, dx, 1), (dx, dy, 2), (dy, dy, 1)))
        self.assertNear(transformfit.result(filter)["BendingEnergy"]
                        / (density @ np.outer(widths, widths).ravel()), 1, 0.01)

    def test_affine_pairs_are_said_to_be_so(self):
        source = self.random.uniform(-1, 1, (60, 3))
        matrix = rigid((1, 2, 3), 40, (1, 2, 3), 1.3)
        for noise in (0, 0.01):
            target = moved(matrix, source) + self.random.normal(0, noise, source.shape)
            result = self.assertWarns(warp(source, target), "no better than an affine fit")
            self.assertLess(result["EffectiveParameters"], 20)

    def test_many_pairs_take_a_subset(self):
        for dimension, count in ((2, 4000), (3, 40000)):
            source, target = self.pairs(dimension, count, 0.02)
            filter = warp(source, target)
            result = self.assertClean(filter)
            self.assertIn("on 700 centres", result["Summary"])
            probes = self.random.uniform(-0.9, 0.9, (500, dimension))
            self.assertLess(rms(self.through(filter, probes) - bend(probes)), 0.005)
            self.assertNear(result["LeaveOneOutRMSE"] / (0.02 * np.sqrt(dimension)), 1, 0.03)
        self.assertWarns(warp(source[:3001], target[:3001],
                         Smoothing="None"), "cannot pass through")

    def test_a_subset_of_all_distinct_points_is_exact(self):
        places, _ = self.pairs(2, 30)
        source = np.repeat(places, 150, axis=0)
        target = bend(source) + self.random.normal(0, 0.05, source.shape)
        means = target.reshape(30, 150, 2).mean(axis=1)
        filter = warp(source, target, Smoothing="Manual", SmoothingValue=3)
        self.assertNear(self.through(filter, places), scipy_spline(places, means, 3 / 150)(places))


class Polynomials(Generated):
    def test_equal_to_least_squares(self):
        for dimension, (name, degree) in itertools.product(
                (2, 3), (("Quadratic", 2), ("Cubic", 3))):
            source, target = self.pairs(dimension, 5000 if degree == 2 else 45)
            weights = self.random.uniform(0.5, 5, (len(source), 1))
            filter = warp(cloud(source, W=weights[:, 0]), target, Warp=name, WeightArray="W")
            design = monomials(source, degree)
            solver = np.linalg.pinv(design * weights ** 0.5) * weights.T ** 0.5
            probes = self.random.uniform(-2, 2, (50, dimension))
            applied = apply_fit(probes, filter, ComputeUncertainty=1)
            self.assertNear(points_of(applied)[:, :dimension],
                            monomials(probes, degree) @ solver @ target, 1e-11)
            residuals = target - design @ solver @ target
            self.assertNear(point_array(filter, "LeaveOneOutDistance"),
                            np.linalg.norm(residuals, axis=1) / (1 - np.sum(design * solver.T, 1)))
            variance = np.sum(weights * residuals ** 2) / (len(source) - design.shape[1])
            gains = (monomials(probes, degree) @ solver) ** 2 @ (1 / weights[:, 0])
            self.assertNear(point_array(applied, "PositionUncertainty") ** 2, variance * gains)

    def test_bending_energy_over_the_box(self):
        source = np.array(list(itertools.product(range(4), range(5))), float)
        x, y = source.T
        filter = warp(source, np.c_[x + 0.01 * x ** 3, y + 0.1 * x * y], Warp="Cubic")
        self.assertNear(transformfit.result(filter)["BendingEnergy"], 0.06 ** 2 * 9 * 4 + 0.02 * 12)


class Uncertainty(Generated):
    def test_matches_the_error_on_fields_of_its_process(self):
        for dimension, count, noise in ((2, 40, 0.02), (3, 60, 0.02), (2, 25, 0)):
            observed, predicted = np.zeros((2, 2))
            for _ in range(40):
                source = self.random.uniform(-1, 1, (count, dimension))
                probes = self.random.uniform(-1, 1, (40, dimension)) * \
                    np.repeat([[1], [2.5]], 20, 0)
                points = np.r_[source, probes]
                distances = cdist(points, points)
                kernel = xlogy(distances ** 2, distances) if dimension == 2 else -distances
                affine = monomials(points, 1)
                bends = np.eye(len(points)) - affine @ np.linalg.pinv(affine)
                values, vectors = np.linalg.eigh(bends @ kernel @ bends)
                truth = points + 0.08 * vectors * np.sqrt(values.clip(0)) @ self.random.normal(
                    size=points.shape)
                filter = warp(source, truth[:count] + self.random.normal(0, noise, source.shape),
                              Smoothing="Automatic" if noise else "None")
                applied = apply_fit(probes, filter, ComputeUncertainty=1)
                misses = points_of(applied)[:, :dimension] - truth[count:]
                observed += np.sum(misses.reshape(2, -1) ** 2, axis=1)
                predicted += np.sum(point_array(applied,
                                    "PositionUncertainty").reshape(2, -1) ** 2, 1)
            self.assertNear(np.sqrt(predicted / observed), 1, 0.25)
            self.assertGreater(predicted[1], 4 * predicted[0])


class Messages(Generated):
    def test_too_few_and_flat(self):
        source, target = self.pairs(3, 30)
        self.assertFails(warp(source[:3], target[:3]), "Too few pairs", "at least 4")
        self.assertFails(warp(source[:19], target[:19], Warp="Cubic"), "at least 20")
        self.assertFails(warp(source * [1, 1, 0], target), "coplanar", "Dimension")
        self.assertFails(warp(source[:, [0, 0]], target[:, :2]), "collinear")
        circle = np.c_[np.cos(np.arange(30)), np.sin(np.arange(30))]
        self.assertFails(warp(circle, target[:, :2], Warp="Quadratic"), "circle")
        self.assertFails(warp(source, target, Smoothing="Manual", SmoothingValue=-1), "is -1")
        self.assertFails(warp(cloud(source, W=source ** 2), target, WeightArray="W"),
                         "one component")
        filter = warp(source[:4], target[:4])
        self.assertWarns(filter, "LeaveOneOutRMSE is NaN")
        self.assertNear(points_of(filter), target[:4])

    def test_repeated_points(self):
        source, target = self.pairs(2, 20)
        source[3] = source[7] = 0.5, -0.25
        self.assertFails(warp(source, target, Smoothing="None"), "(0.5, -0.25) is repeated")
        self.assertWarns(warp(source, target), "passes between")
        target[3] = target[7] = bend(source)[3]
        filter = warp(source, target, Smoothing="None")
        self.assertWarns(filter, "count as one")
        self.assertNear(points_of(filter)[:, :2], target)

    def test_ids_and_excluded_pairs(self):
        source, target = self.pairs(2, 30)
        target[4] += 1
        target[5] = np.nan
        ids = np.arange(30)
        filter = warp(cloud(source, id=ids), cloud(target[::-1], id=ids[::-1]), SourceIdArray="id",
                      TargetIdArray="id", ExcludedPairs=["4"], Smoothing="None")
        self.assertEqual(self.assertWarns(filter, "Left out 1 pair")["NumberOfPairs"], 28)
        kept = (ids < 4) | (ids > 5)
        self.assertNear(points_of(filter)[:, :2], scipy_spline(source[kept], target[kept])(source))
        self.assertEqual(list(np.isnan(point_array(filter, "LeaveOneOutDistance"))), list(~kept))

    def test_swapped_pairs_fold(self):
        source, target = self.pairs(2, 30, 0)
        target[[0, 1]] = target[[1, 0]]
        self.assertWarns(warp(source, target, Smoothing="None"), "folds")


main()
