"""FitWarp with misplaced landmarks, and with pairs that share a target."""

import itertools

import numpy as np
from paraview import simple

from reference_warps import monomials, rbf, rms
from support import (Case, add_array, apply_fit, bend, cloud, main, output, point_array, points_of,
                     produce, transformfit, values_of, warp)


def bump(points):
    return points + 0.3 * np.exp(-np.sum(points ** 2, axis=1, keepdims=True) / 0.1)


class Robust(Case):
    def pairs(self, dimension, count, wrong, noise=0.003, shape=bend, size=0.3):
        source = self.random.uniform(-1, 1, (count, dimension))
        source[:wrong] *= 0.8  # On the rim, the other landmarks predict too little.
        target = shape(source) + self.random.normal(0, noise, source.shape)
        offsets = self.random.normal(size=(wrong, dimension))
        target[:wrong] += size * offsets / np.linalg.norm(offsets, axis=1, keepdims=True)
        return source, target

    def test_misplaced_landmarks_are_left_out(self):
        for dimension, (count, wrong), threshold, settings in itertools.product(
                (2, 3), ((50, 1), (80, 12), (150, 30)), (0, 0.08),
                ({}, {"Smoothing": "Manual"}, {"Warp": "Cubic"})):
            with self.subTest(dimension=dimension, count=count, threshold=threshold, **settings):
                source, target = self.pairs(dimension, count, wrong)
                filter = warp(source, target, Method="Robust", InlierThreshold=threshold,
                              **settings)
                result = self.assertClean(filter)
                used = point_array(filter, "UsedInFit") == 1
                self.assertFalse(used[:wrong].any())
                self.assertGreaterEqual(used[wrong:].mean(), 0.95)
                distances = point_array(filter, "ResidualDistance")
                self.assertEqual(list(used), list(distances <= result["InlierThreshold"]))
                self.assertTrue(np.isnan(point_array(filter, "LeaveOneOutDistance")[~used]).all())
                plain = warp(source[used], target[used], **settings)
                self.assertNear(points_of(filter), points_of(apply_fit(source, plain)))
                self.assertNear(result["LeaveOneOutRMSE"],
                                transformfit.result(plain)["LeaveOneOutRMSE"])

    def test_clean_pairs_stay(self):
        for dimension, noise in itertools.product((2, 3), (0, 0.003)):
            used = np.concatenate([
                point_array(warp(*self.pairs(dimension, count, 0, noise), Method="Robust"),
                            "UsedInFit") for count in (12, 20, 20, 60, 150)])
            self.assertGreater(used.mean(), 0.97, (dimension, noise))

    def test_a_threshold_keeps_a_tight_bump(self):
        source, target = self.pairs(2, 300, 0, shape=bump)
        used = point_array(warp(source, target, Method="Robust", InlierThreshold=0.1), "UsedInFit")
        self.assertTrue(used.all())

    def test_without_smoothing_it_passes_through_the_inliers(self):
        source, target = self.pairs(2, 40, 2)
        source[0], target[0] = source[9], target[9] + 0.3
        filter = warp(source, target, Method="Robust", Smoothing="None")
        self.assertEqual(list(point_array(filter, "UsedInFit")), [0] * 2 + [1] * 38)
        self.assertNear(points_of(filter)[2:, :2], target[2:])

    def test_more_pairs_than_the_sample_holds(self):
        source, target = self.pairs(2, 4000, 800, size=0.1)
        used = point_array(warp(source, target, Method="Robust"), "UsedInFit")
        self.assertEqual(used[:800].sum(), 0)
        self.assertGreater(used[800:].mean(), 0.99)

    def test_picks(self):
        source, target = self.pairs(3, 40, 1, size=0.5)
        picks = simple.AlignByPicking(
            Input=cloud(source), Target=cloud(target), Transformation="Thin Plate", Method="Robust",
            SourcePoints=list(source.ravel()), TargetPoints=list(target.ravel()))
        self.assertIn("1 outlier", self.assertClean(picks)["Summary"])

    def test_errors(self):
        source, target = self.pairs(2, 60, 0)
        self.assertFails(warp(source[:3], target[:3], Method="Robust"), "Too few", "Thin Plate")
        self.assertFails(warp(source, target[::-1], Method="Robust"), "No consensus")
        self.assertFails(warp(source, target, Method="Robust", InlierThreshold=-1),
                         "InlierThreshold")
        self.assertFails(warp(source * (1, 0), target, Method="Robust"), "collinear")


class SharedTargets(Case):
    def fixations(self, side, samples, shape=bend):
        grid = np.array(list(itertools.product(np.linspace(-1, 1, side), repeat=2)))
        groups = np.repeat(np.arange(len(grid)), samples)
        return (shape(grid)[groups] + self.random.normal(0, 0.02, (len(groups), 2)), grid[groups],
                groups)

    def test_a_group_is_left_out_together(self):
        for samples in (3, 25):
            source, target, groups = self.fixations(5, samples)
            source[0] = target[0] = (0.2, 0.3)  # a pair of its own
            groups[0] = -1
            weights = self.random.uniform(1, 3, len(source))
            squared_radius = np.trace(np.cov(source.T, aweights=weights, bias=True))

            def polynomial(degree):
                return lambda rest: lambda points: monomials(points, degree) @ np.linalg.lstsq(
                    monomials(source[rest], degree) * np.sqrt(weights[rest, None]),
                    target[rest] * np.sqrt(weights[rest, None]), rcond=None)[0]

            def spline(rest):
                return rbf(source[rest], target[rest],
                           0.05 * squared_radius * weights.mean() / weights[rest])

            def distances(refit):
                found = np.zeros(len(source))
                for own in (groups == group for group in set(groups)):
                    found[own] = np.linalg.norm(refit(~own)(source[own]) - target[own], axis=1)
                return found

            for settings, refit in (({"Smoothing": "Manual", "SmoothingValue": 0.05}, spline),
                                    ({"Warp": "Cubic"}, polynomial(3))):
                filter = warp(cloud(source, w=weights), target, WeightArray="w", **settings)
                self.assertNear(point_array(filter, "LeaveOneOutDistance"), distances(refit), 1e-7)
                self.assertNear(transformfit.result(filter)["AffineLeaveOneOutRMSE"],
                                np.sqrt(np.average(distances(polynomial(1)) ** 2, weights=weights)))

    def test_four_targets_show_no_bend(self):
        for samples in (90, 1000):
            source, target, _ = self.fixations(2, samples)
            result = self.assertWarns(warp(source, target), "no better than an affine")
            self.assertLess(result["EffectiveParameters"], 6.5)

    def test_a_grid_of_targets_is_bent_but_not_snapped_to(self):
        for samples in (20, 200):
            source, target, groups = self.fixations(5, samples)
            filter = warp(source, target)
            self.assertIn("25 groups", self.assertClean(filter)["Summary"])
            probes = self.random.uniform(-1, 1, (300, 2))
            self.assertLess(rms(points_of(apply_fit(bend(probes), filter))[:, :2] - probes), 0.03)
            self.assertGreater(points_of(filter)[groups == 12, :2].std(), 0.015)


class Stored(Case):
    def test_equal_centres_are_an_error(self):
        source = self.random.uniform(-1, 1, (12, 2))
        for first, second in ((0, 1), (3, 7), (10, 11)):
            data = output(warp(source, bend(source), Smoothing="None")).NewInstance()
            data.DeepCopy(output(warp(source, bend(source), Smoothing="None")))
            centres = values_of(data.GetFieldData().GetArray("WarpCentres"))
            centres[second, :3] = centres[first, :3]
            add_array(data.GetFieldData(), "WarpCentres", centres)
            self.assertFails(apply_fit(source, produce(data), ComputeUncertainty=1), "centres")


main()
