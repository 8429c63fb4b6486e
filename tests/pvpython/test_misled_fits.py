"""What least squares says when pairs are false, mirrored or in another order."""
import itertools
import re

import numpy as np
from paraview import simple

from support import Case, bend, cloud, fit, main, point_array, points_of, transformfit, warp

SHIFT = np.array([12.5, -3])


def shift_stated(result):
    return float(re.search(r"move by an RMS of ([0-9.e+]*[0-9])", result["Warnings"][0])[1])


def rms(vectors):
    return np.sqrt((vectors**2).sum(1).mean())


class Outliers(Case):
    def pairs(self, count, false, noise=0.3):
        source = self.random.uniform(0, 1000, (count, 2))
        target = source + SHIFT + self.random.normal(0, noise, source.shape)
        target[:false] = self.random.uniform(0, 1000, (false, 2))
        return source, target

    def test_every_model_counts_them_and_says_what_they_do(self):
        for false, model in itertools.product((1, 5, 15, 35, 70), (
                "Translation", "Rigid", "Euclidean", "Scaled Axes", "Affine", "Projective",
                "Automatic")):
            with self.subTest(false=false, model=model):
                source, target = self.pairs(100, false)
                fitted = fit(source, target, model)
                result = self.assertWarns(fitted, "Robust")
                self.assertTrue(result["Warnings"][0].startswith(f"{false} of 100 pairs"))
                self.assertEqual(result["NumberOfPairs"], 100)
                off = rms((points_of(fitted)[:, :2] - source - SHIFT)[false:])
                self.assertNear(shift_stated(result), off, 0.3 + off / 100)

    def test_warps_and_comparisons(self):
        for false in (5, 15, 35):
            source, target = self.pairs(100, false)
            for filtered in (warp(source, target), warp(source, target, Smoothing="None"),
                             warp(source, target, Warp="Cubic", ComputeResiduals=0),
                             warp(*self.pairs(100, false, 0)),
                             simple.CompareTransformations(Input=cloud(source),
                                                           Target=cloud(target))):
                self.assertWarns(filtered, f"{false} of 100 pairs", "Robust")

    def test_a_mistake_no_larger_than_the_bend(self):
        source = self.random.uniform(-1, 1, (150, 2))
        target = bend(source) + self.random.normal(0, 0.002, source.shape)
        self.assertClean(warp(source, target))
        target[:3] += 0.15
        self.assertWarns(warp(source, target), "3 of 150 pairs")

    def test_a_few_among_many_and_one_far_from_all(self):
        source, target = self.pairs(200000, 3)
        for residuals in (0, 1):
            self.assertWarns(fit(source, target, ComputeResiduals=residuals), "3 of 200000")
        for count in (12, 80, 5000):
            source, target = (np.r_[side + 5e6, [(0, 0)]] for side in self.pairs(count, 0))
            target[:-1] += 30000
            self.assertWarns(fit(source, target), f"1 of {count + 1} pairs")

    def test_what_the_user_has_allowed_for_is_no_outlier(self):
        source, target = self.pairs(100, 0)
        target[:20] += self.random.normal(0, 30, (20, 2))
        self.assertWarns(fit(source, target), "gross outliers")
        self.assertClean(fit(cloud(source, w=np.where(np.arange(100) < 20, 1e-4, 1)), target,
                             WeightArray="w"))
        self.assertClean(fit(source, target, ExcludedPairs=list(map(str, range(20)))))
        self.assertClean(fit(source, target, NoiseLevel=30))
        self.assertClean(fit(source, target, Method="Robust"))

    def test_a_model_that_is_too_simple_has_no_outliers(self):
        source = self.random.uniform(0, 100, (40, 3)) * (1, 1, 0)
        source[:4, 2] = 30
        self.assertClean(fit(source, source * (1, 1, 1.5) + self.random.normal(0, 0.1, (40, 3))))


class Explanations(Case):
    def assertOnly(self, filtered, phrase):
        self.assertEqual(len(self.assertWarns(filtered, phrase)["Warnings"]), 1,
                         transformfit.result(filtered)["Warnings"])

    def test_a_mirror_before_an_order_that_fits_as_well(self):
        corners = np.array([(0, 0), (4000, 0), (4000, 3000), (0, 3000.)])
        for noise in (0, 0.5):
            target = corners * (0.5, -0.5) + (300000, 4100000)
            self.assertOnly(fit(corners, target + self.random.normal(0, noise, (4, 2))), "mirror")

    def test_two_swapped_pairs_are_no_outliers(self):
        source = self.random.uniform(0, 100, (12, 2))
        target = source + self.random.normal(0, 0.1, source.shape)
        self.assertOnly(fit(source, target[[1, 0, *range(2, 12)]]), "Another order")
        target[:2] += (40, 50)
        self.assertOnly(fit(source, target), "2 of 12 pairs")

    def test_outliers_among_mirrored_pairs(self):
        source = self.random.uniform(0, 100, (60, 2))
        target = source * (1, -1) + self.random.normal(0, 0.1, source.shape)
        self.assertOnly(fit(source, target), "looks mirrored")
        target[:6] += 30
        self.assertOnly(fit(source, target), "Robust and turn AllowMirror on")


class Warps(Case):
    def test_a_landmark_dragged_among_exact_ones_is_followed(self):
        for side, spacing, drag in ((3, 50, (8, 5)), (3, 100, (8, 5)), (3, 1, (0.1, 0.1)),
                                    (5, 30, (8, 5))):
            source = spacing * np.array(list(itertools.product(range(side), repeat=2)), float)
            target = source.copy()
            target[side * side // 2] += drag
            warped = warp(source, target)
            self.assertIn("most pairs are exact", self.assertClean(warped)["Summary"])
            self.assertNear(points_of(warped)[:, :2], target, 1e-6)

    def test_noise_that_was_rounded_to_pixels_is_still_smoothed(self):
        source = np.round(self.random.uniform(0, 1000, (80, 2)))
        target = np.round(source + 7 + self.random.normal(0, 0.3, source.shape))
        result = self.assertWarns(warp(source, target), "no better than an affine", "Smoothing")
        self.assertLess(result["EffectiveParameters"], 10)

    def test_a_pair_of_zeros_does_not_blind_a_robust_warp(self):
        for count in (15, 80):
            source = self.random.uniform(0, 1000, (count, 2))
            target = source + 3 * np.sin(source[:, ::-1] / 300)
            target += self.random.normal(0, 0.1, source.shape)
            target[:count // 10] += 15
            warped = warp(*(np.r_[side + 5e6, [(0, 0)]] for side in (source, target)),
                          Method="Robust")
            self.assertLess(transformfit.result(warped)["InlierThreshold"], 15)
            used = point_array(warped, "UsedInFit")
            self.assertFalse(used[:count // 10].any() or used[-1])
            self.assertGreater(used[count // 10:-1].mean(), 0.97)

    def test_a_robust_warp_reports_its_progress(self):
        source = self.random.uniform(-1, 1, (300, 3))
        warped = warp(source, bend(source) + self.random.normal(0, 0.01, source.shape),
                      Method="Robust")
        seen = []
        warped.GetClientSideObject().AddObserver(
            "ProgressEvent", lambda caller, _event: seen.append(caller.GetProgress()))
        self.assertClean(warped)
        self.assertGreater(len({value for value in seen if 0.1 < value < 0.8}), 5)


main()
