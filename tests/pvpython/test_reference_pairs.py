"""Registration of real scans, and robust fits to real image matches."""

import sys
from pathlib import Path

import numpy as np
from paraview import simple

import transformfit
from support import Case, cloud, fit, main, moved, reference_data

sys.path.append(str(Path(__file__).parents[1] / "benchmarks"))
import real_pairs  # noqa: E402

DATA = reference_data()


class RealData(Case):
    def test_scans(self):
        right, silent, unsettled = {True: 0, False: 0}, [], 0
        for trial in real_pairs.trials(DATA / "pairs", 2, 3):
            sides = cloud(trial.source), cloud(trial.target)
            filtered = simple.RegisterPointClouds(Input=sides[0], Target=sides[1],
                                                  ComputeResiduals=0)
            result = transformfit.result(filtered)
            miss = trial.miss(result["TransformationMatrix"])
            right[trial.is_near] += miss <= 2
            silent += [trial.name] * (miss > 5 and not result["Warnings"])
            if trial.overlap > 0.4:
                unsettled += miss > 2 or bool(result["Warnings"])
            for source in (filtered, *sides):
                simple.Delete(source)
        print(f"Right: {right[True]} near, {right[False]} random. {unsettled} wrong or in doubt.")
        self.assertGreaterEqual(right[True], 36)
        self.assertGreaterEqual(right[False], 56)
        self.assertEqual(silent, [])
        self.assertLessEqual(unsettled, 5)

    def test_matches(self):
        right, silent = 0, []
        for path in sorted((DATA / "matches").glob("*_check.csv")):
            check, matches = (np.loadtxt(name, delimiter=",", skiprows=1)
                              for name in (path, str(path).replace("_check", "")))
            try:
                result = transformfit.result(
                    fit(matches[:, :2], matches[:, 2:], "Projective", Method="Robust"))
            except transformfit.FitError:
                continue
            misses = moved(result["TransformationMatrix"], check[:, :2]) - check[:, 2:]
            is_right = np.mean(np.sum(misses ** 2, axis=1)) <= 100
            right += is_right
            silent += [path.name] * (not is_right and not result["Warnings"])
        print(f"Right: {right} sets of matches.")
        self.assertGreaterEqual(right, 22)
        self.assertEqual(silent, [])


main()
