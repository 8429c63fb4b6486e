"""Landmarks on two stained sections of a rat kidney (J. Borovec, BIRL), and gaze samples."""

import numpy as np
from paraview import simple

from support import Case, apply_fit, fit, main, points_of, reference_data, transformfit, warp

FOLDER = reference_data() / "warps"


class Sections(Case):
    def test_automatic_predicts_no_worse_than_affine(self):
        source, target = (np.loadtxt(FOLDER / f"Rat-Kidney_{stain}.csv", delimiter=",", skiprows=1)
                          [:69, 1:] for stain in ("HE", "PanCytokeratin"))

        def miss(fitted, rows):
            offsets = points_of(apply_fit(source[rows], fitted))[:, :2] - target[rows]
            return np.sqrt(np.mean(np.sum(offsets ** 2, axis=1)))

        even = np.arange(69) % 2 == 0
        self.assertNear(miss(warp(source[even], target[even], Smoothing="None"), ~even), 7.2, 0.05)
        halves = [even] + [self.random.permutation(even) for _ in range(40)]
        misses = np.array([[miss(warp(source[rows], target[rows]), ~rows),
                            miss(fit(source[rows], target[rows], "Affine"), ~rows)]
                           for rows in halves])
        self.assertLessEqual(*misses[0])
        self.assertLessEqual(*misses.mean(axis=0))
        whole = transformfit.result(warp(source, target))
        self.assertLess(whole["LeaveOneOutRMSE"], whole["AffineLeaveOneOutRMSE"])


class Gaze(Case):
    def test_four_targets_show_no_bend(self):
        reader = simple.LandmarkReader(
            FileName=str(FOLDER.parent / "regression" / "EyegazeData.csv"))
        result = self.assertWarns(simple.FitWarp(Input=reader), "no better than an affine")
        self.assertNear(result["EffectiveParameters"], 6, 0.1)
        robust = transformfit.result(simple.FitWarp(Input=reader, Method="Robust"))
        self.assertIn("in 4 groups", robust["Summary"])


main()
